/* A calculator for yacc or Bison.
   After a mistake it takes up again
   at the next ';'. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}

%union { double number; }
%token <number> NUM
%type <number> expr

%left '+' '-'
%left '*' '/'
%precedence NEG

%%

input : %empty
      | input line
      ;

line  : expr ';'            { printf("%g\n", $1); }
      | error ';'           { puts("skipped"); }
      ;

expr  : NUM
      | expr '+' expr       { $$ = $1 + $3; }
      | expr '-' expr       { $$ = $1 - $3; }
      | expr '*' expr       { $$ = $1 * $3; }
      | expr '/' expr       { $$ = $1 / $3; }
      | '-' expr %prec NEG  { $$ = -$2; }
      | '(' expr ')'        { $$ = $2; }
      ;
