%lex
%%
\s+ /* skip */
"pi" return 'PI'
[0-9]+("."[0-9]+)?\b return 'N'
[a-z]+ return 'ID'
"-" return '-'
"*" return '*'
<<EOF>> return 'EOF'
/lex
%left '-'
%left '*'
%%
top : e EOF ;
e : e '-' e | e '*' e | N | PI | ID ;
