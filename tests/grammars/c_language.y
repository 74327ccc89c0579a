/* The phrase structure of C, for tests of size. Its one conflict is the dangling else. */
%token NAME TYPE_NAME CONSTANT STRING
%token AUTO BREAK CASE CHAR CONST CONTINUE DEFAULT DO DOUBLE ELSE ENUM EXTERN FLOAT FOR GOTO IF
%token INLINE INT LONG REGISTER RESTRICT RETURN SHORT SIGNED SIZEOF STATIC STRUCT SWITCH TYPEDEF
%token UNION UNSIGNED VOID VOLATILE WHILE BOOL COMPLEX ALIGNOF ALIGNAS GENERIC STATIC_ASSERT
%expect 1
%%
unit: external | unit external ;
external: declaration | specifiers declarator block | specifiers declarator declarations block ;

declarations: declaration | declarations declaration ;
declaration: specifiers ';' | specifiers definitions ';' | assertion ;
assertion: STATIC_ASSERT '(' conditional ',' STRING ')' ';' ;
definitions: definition | definitions ',' definition ;
definition: declarator | declarator '=' initial ;
specifiers: specifier | specifier specifiers ;
specifier: TYPEDEF | EXTERN | STATIC | AUTO | REGISTER | INLINE | type | qualifier
  | ALIGNAS '(' type_name ')' | ALIGNAS '(' conditional ')' ;
qualifier: CONST | RESTRICT | VOLATILE ;
qualifiers: qualifier | qualifiers qualifier ;
type: VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED | BOOL | COMPLEX
  | TYPE_NAME | record NAME | record '{' members '}' | record NAME '{' members '}'
  | ENUM NAME | ENUM enumeration | ENUM NAME enumeration ;
types: type | qualifier | type types | qualifier types ;
record: STRUCT | UNION ;
members: member | members member ;
member: types ';' | types fields ';' | assertion ;
fields: field | fields ',' field ;
field: declarator | ':' conditional | declarator ':' conditional ;
enumeration: '{' enumerators '}' | '{' enumerators ',' '}' ;
enumerators: enumerator | enumerators ',' enumerator ;
enumerator: NAME | NAME '=' conditional ;

declarator: direct | pointer direct ;
direct: NAME | '(' declarator ')' | direct bounds | direct signature | direct '(' names ')' ;
bounds: '[' ']' | '[' '*' ']' | '[' assignment ']' | '[' qualifiers ']' | '[' qualifiers '*' ']'
  | '[' qualifiers assignment ']' | '[' STATIC assignment ']'
  | '[' STATIC qualifiers assignment ']' | '[' qualifiers STATIC assignment ']' ;
signature: '(' ')' | '(' parameters ')' | '(' parameters ',' "..." ')' ;
pointer: '*' | '*' qualifiers | '*' pointer | '*' qualifiers pointer ;
parameters: parameter | parameters ',' parameter ;
parameter: specifiers | specifiers declarator | specifiers abstract ;
names: NAME | names ',' NAME ;
type_name: types | types abstract ;
abstract: pointer | unnamed | pointer unnamed ;
unnamed: '(' abstract ')' | bounds | signature | unnamed bounds | unnamed signature ;
initial: assignment | aggregate ;
aggregate: '{' elements '}' | '{' elements ',' '}' ;
elements: element | elements ',' element ;
element: initial | designators '=' initial ;
designators: designator | designators designator ;
designator: '[' conditional ']' | '.' NAME ;

block: '{' '}' | '{' items '}' ;
items: item | items item ;
item: declaration | statement ;
simple: ';' | expression ';' ;
statement: block | simple
  | NAME ':' statement | CASE conditional ':' statement | DEFAULT ':' statement
  | IF '(' expression ')' statement | IF '(' expression ')' statement ELSE statement
  | SWITCH '(' expression ')' statement | WHILE '(' expression ')' statement
  | DO statement WHILE '(' expression ')' ';'
  | FOR '(' simple simple ')' statement | FOR '(' simple simple expression ')' statement
  | FOR '(' declaration simple ')' statement | FOR '(' declaration simple expression ')' statement
  | GOTO NAME ';' | CONTINUE ';' | BREAK ';' | RETURN simple ;

expression: assignment | expression ',' assignment ;
assignment: conditional | unary assigner assignment ;
assigner: '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=" ;
conditional: either | either '?' expression ':' conditional ;
either: both | either "||" both ;
both: bit_or | both "&&" bit_or ;
bit_or: bit_xor | bit_or '|' bit_xor ;
bit_xor: bit_and | bit_xor '^' bit_and ;
bit_and: equality | bit_and '&' equality ;
equality: order | equality "==" order | equality "!=" order ;
order: shift | order '<' shift | order '>' shift | order "<=" shift | order ">=" shift ;
shift: sum | shift "<<" sum | shift ">>" sum ;
sum: product | sum '+' product | sum '-' product ;
product: cast | product '*' cast | product '/' cast | product '%' cast ;
cast: unary | '(' type_name ')' cast ;
unary: postfix | "++" unary | "--" unary | '&' cast | '*' cast | '+' cast | '-' cast | '~' cast
  | '!' cast | SIZEOF unary | SIZEOF '(' type_name ')' | ALIGNOF '(' type_name ')' ;
postfix: primary | postfix '[' expression ']' | postfix '(' ')' | postfix '(' arguments ')'
  | postfix '.' NAME | postfix "->" NAME | postfix "++" | postfix "--"
  | '(' type_name ')' aggregate ;
arguments: assignment | arguments ',' assignment ;
primary: NAME | CONSTANT | STRING | '(' expression ')' | GENERIC '(' assignment ',' choices ')' ;
choices: choice | choices ',' choice ;
choice: type_name ':' assignment | DEFAULT ':' assignment ;
