"""One file in each notation, with as many of its features as fit."""

BISON = r"""/* A calculator, with %% in a comment. Perché no? */
%{
#include <stdio.h>
static const char *closer = "%}"; /* %} */
%}
%code requires { struct pair { int a, b; }; }
%define parse.error verbose
%name-prefix="calc"
%union { int value; struct { char *text; } name; }
%token <value> NUM 258 _("number")
%token PLUS "+" UNUSED;
%type <std::vector<int>> lines
%nterm <value> exp
%destructor { free($$); } <*> <>
%nonassoc "<=>"
%left "+"
%precedence NEG
%expect 1
%start lines
%%
line : %empty
     | exp '\n'   { printf("}%d\n", $1); }
     | error '\012' { yyerrok; // don't stop }
                  }
lines: line | lines ';' line

// The semicolons above are missing.
exp[sum] : NUM
  | exp[left] "+" exp { $sum = $left + $3; }
  | exp PLUS exp PLUS
  | '-' exp %prec NEG { $$ = '}' - $2; }
  | '{' <value>{ $$ = 1; } { /* } */ } exp '}' { if (1) { $$ = $4; } }
  | exp "<=>" exp
  | '\'' if-part.1
  ;
if-part.1: '%';
%%
int main(void) { return yyparse(); } }}} %% s : unread ;
"""

BLACKBOARD = """# Statements, as an exam would give them. Perché no?
S  -> if E then S [else S] | id ':=' E
    | begin S (';' S)* end
E  -> T E'   // no left recursion
E' -> + T E' | ε
T  -> id | num+ | '(' E ')'; U -> {U u}
"""
