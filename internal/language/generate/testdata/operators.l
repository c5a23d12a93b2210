%x NOTE
%%
"let"   return LET;
"in"    return IN;
"if"|"IF" return IF;
"then"  return THEN;
"else"  return ELSE;
"not"   return NOT;
"and"|"&&" return AND;
"++"    return STEP;
^"show" return SHOW;
[a-z]+  return NAME;
[0-9]+|[0-9]+"."[0-9]+|[0-9]{1,3}"_"[0-9]{3} return NUMBER;
\"([^"\n]|\\\")*\" return TEXT;
"(*"    BEGIN(NOTE);
<NOTE>"*)" BEGIN(INITIAL);
<NOTE>.|\n ;
[ \t]+  ;
.|\n    return yytext[0];
