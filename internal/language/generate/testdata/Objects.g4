grammar Objects;
options { caseInsensitive = true; }
unit : type_+ EOF ;
type_ : 'class' ID ('is' ID)? '{' field* statement* '}' ;
field : kind ID ';' ;
kind : 'int' ('[' ']')? | ID ;
statement : (ID ':')? 'loop' statement  # Loop
  | ID '=' e ';'                        # Assign
  | '{' statement* '}'                  # Block
  | 'put' e (',' e)* ','? ';'           # Put
  ;
e : e '.' ID                         # Field
  | e '.' ID '(' (e (',' e)*)? ')'   # Method
  | ('-' | '!') e                    # Prefix
  | <assoc=right> e '**' e           # Power
  | e op=('*' | '/') e               # Product
  | e ('+' | '-') e                  # Sum
  | '(' e ')'                        # Group
  | (ID | INT | STRING)              # Atom
  ;
ID : [a-zé] [a-zé0-9]* ;
INT : [0-9]+ ;
OPEN : '"' -> more, pushMode(TEXT) ;
NOTE : '/*' .*? '*/' -> skip ;
LAST : '//' ~[\n]* ('\n' | EOF) -> skip ;
SPACE : [ \t\r\n]+ -> skip ;
mode TEXT;
STRING : '"' -> popMode ;
INSIDE : ~["\n] -> more ;
