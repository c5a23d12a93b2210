%token NAME NUMBER TEXT LET IN IF THEN ELSE NOT AND STEP SHOW
%precedence IN THEN
%precedence ELSE
%right '?'
%left AND
%precedence NOT
%nonassoc '<' '='
%left '+' '-'
%left '*'
%precedence NEGATIVE
%right '^'
%precedence STEP
%%
lines : %empty | lines line ;
line : '\n' | SHOW list '\n' | e '\n' | error '\n' ;
list : e | list ',' e ;
e : e '+' e | e '-' e | product | e '^' e | e '<' e | e '=' e | e AND e | NOT e | negation | e '?' e ':' e %prec '?'
  | STEP e | e STEP | e '[' list ']' | '(' e ')' | NAME | NAME '(' list ')' | NUMBER | TEXT
  | LET NAME ':' e IN e | IF e THEN e | IF e THEN e ELSE e ;
product : e '*' e ;
negation : '-' e %prec NEGATIVE ;
