/* Turtle, a language for drawing. Its
   tokens are in turtle.l. */
%token MOVE TURN REPEAT PEN TO NAME NUMBER COLOUR
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%%
commands : commands command | command ;
command  : MOVE expr ';' | TURN expr ';' | PEN COLOUR ';'
         | REPEAT expr '[' commands ']'
         | TO NAME '(' NAME ')' '[' commands ']'
         | NAME '(' expr ')' ';' ;
expr     : expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr
         | '-' expr %prec NEGATE | '(' expr ')' | NAME | NUMBER ;
