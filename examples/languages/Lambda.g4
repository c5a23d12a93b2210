// A small functional language. Its
// comments may nest.
grammar Lambda;

program    : definition* expr EOF ;
definition : 'let' NAME+ '=' expr ';' ;
expr       : expr '(' expr (',' expr)* ')'        # call
           | <assoc=right> expr '^' expr          # power
           | expr ('*' | '/') expr                # product
           | expr ('+' | '-') expr                # sum
           | expr ('<' | '==') expr               # comparison
           | 'if' expr 'then' expr 'else' expr    # choice
           | 'fun' NAME '->' expr                 # function
           | '(' expr ')'                         # group
           | (NAME | NUMBER)                      # atom
           ;

NAME    : [a-z] [a-zA-Z0-9]* ;
NUMBER  : [0-9]+ ;
COMMENT : '(*' (COMMENT | .)*? '*)' -> skip ;
SPACE   : [ \t\r\n]+ -> skip ;
