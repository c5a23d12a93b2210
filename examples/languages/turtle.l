%{
#include "turtle.tab.h"
%}
%option noyywrap
%%
"move"            return MOVE;
"turn"            return TURN;
"repeat"          return REPEAT;
"pen"             return PEN;
"to"              return TO;
[a-z]+            return NAME;
[0-9]+            return NUMBER;
#[0-9a-f]{6}      return COLOUR;
[-+*/;()\[\]]     return yytext[0];
"--".*|[ \t\n]+   ;
.                 printf("illegal character %s\n", yytext);
