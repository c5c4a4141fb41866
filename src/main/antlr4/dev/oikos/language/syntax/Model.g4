// The language of users' models, which docs/reference/language.md describes.
// Lines.java cuts a file's tokens into lines, and each is parsed alone, so one mistake hides no other.
grammar Model;

line : (heading | statement) SEMICOLON? EOF ;

// A rule that a scenario gives.
formula : expression EOF ;

heading : PARAMETERS | MARKET | AGENTS name NUMBER ;

statement
  : name PRIME? IS expression                              # definition
  | STATE name (IS | DRAWN) expression domain?             # state
  | SHOCK name DRAWN expression                            # shock
  | CHOOSE name domain (WITH NOISE expression)?            # choice
  | MAXIMISE expression DISCOUNTED BY expression           # aim
  | SEND name TO RANDOM? name                              # sending
  | PRICE name range CLEARS expression IS expression       # price
  ;

domain : range | FROM OPEN_SET expressions CLOSE_SET | FROM expression UP_TO expression ;
range  : IN OPEN_LIST expression COMMA expression CLOSE_LIST ;

// From the weakest bond to the strongest.
expression  : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | comparison ;
comparison  : sum ((LESS | AT_MOST | MORE_THAN | AT_LEAST | EQUAL | UNEQUAL) sum)? ;
sum         : product ((PLUS | MINUS) product)* ;
product     : signed ((TIMES | OVER) signed)* ;
signed      : (PLUS | MINUS) signed | atom (POWER signed)? ;

atom
  : NUMBER DOT?                                            # number
  | OPEN expression CLOSE                                  # bracketed
  | OPEN_LIST expressions CLOSE_LIST                       # listed
  | name OPEN expressions? CLOSE                           # call
  | (name DOT)? name PRIME?                                # variable
  ;

expressions : expression (COMMA expression)* ;

// Only and, or and not are reserved, so a variable may be called price or noise.
name
  : NAME | PARAMETERS | MARKET | AGENTS | STATE | SHOCK | CHOOSE | WITH | NOISE | MAXIMISE
  | DISCOUNTED | BY | SEND | TO | RANDOM | PRICE | CLEARS | FROM | IN
  ;

PARAMETERS : 'parameters' ;
MARKET     : 'market' ;
AGENTS     : 'agents' ;
STATE      : 'state' ;
SHOCK      : 'shock' ;
CHOOSE     : 'choose' ;
WITH       : 'with' ;
NOISE      : 'noise' ;
MAXIMISE   : 'maximise' | 'maximize' ;
DISCOUNTED : 'discounted' ;
BY         : 'by' ;
SEND       : 'send' ;
TO         : 'to' ;
RANDOM     : 'random' ;
PRICE      : 'price' ;
CLEARS     : 'clears' ;
FROM       : 'from' ;
IN         : 'in' ;
AND        : 'and' ;
OR         : 'or' ;
NOT        : 'not' ;

// Each sign comes with the forms that word processors and PDF files give it.
IS         : '=' ;
DRAWN      : [~\u223C\u02DC] ;
PRIME      : ['\u2018\u2019\u2032\u00B4\u02B9\u02BC] ;
PLUS       : '+' ;
MINUS      : DASH ;
TIMES      : [*\u00D7\u00B7\u22C5\u2217] ;
OVER       : [/\u00F7\u2215] ;
POWER      : '**' | [^\u02C6] ;
LESS       : '<' ;
AT_MOST    : '<=' | [\u2264\u2A7D] ;
MORE_THAN  : '>' ;
AT_LEAST   : '>=' | [\u2265\u2A7E] ;
EQUAL      : '==' ;
UNEQUAL    : '!=' | '\u2260' ;
OPEN       : '(' ;
CLOSE      : ')' ;
OPEN_LIST  : '[' ;
CLOSE_LIST : ']' ;
OPEN_SET   : '{' ;
CLOSE_SET  : '}' ;
COMMA      : ',' ;
SEMICOLON  : ';' ;
UP_TO      : '..' | '\u2026' ;
DOT        : '.' ;

NUMBER : (DIGITS ('.' DIGITS)? | '.' DIGITS) ([eE] ('+' | DASH)? [0-9]+)? ;
NAME   : LETTER (LETTER | [0-9\p{M}\u2080-\u2089\u30FC\u3005])* ;

NEWLINE : '\n' ;
COMMENT : '#' ~'\n'* -> skip ;
SPACE   : [\t\f\p{Zs}\p{Cf}]+ -> skip ;
STRAY   : . ;

fragment DIGITS : [0-9]+ ('_' [0-9]+)* ;
fragment DASH   : [\-\u2010-\u2014\u2212] ;
fragment LETTER : [_\p{Lu}\p{Ll}\p{Lt}\p{Lo}] ;
