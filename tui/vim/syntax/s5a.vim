" Vim syntax for S5's readable notation.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax case match
syntax keyword s5aConditional if else
syntax keyword s5aRepeat while for from to
syntax keyword s5aStatement return break continue end call select print grow
syntax keyword s5aDeclaration var const name use
syntax keyword s5aDeclaration proc sub nextgroup=s5aRoutine skipwhite
syntax keyword s5aWordOperator and or not
syntax keyword s5aRoot U C
syntax keyword s5aPort int byte code eof
syntax match s5aRoutine /\k\+/ contained
syntax match s5aOperator /[-+*/%|&<>=←∪∩∖×÷≠≤≥]\|[:!]=/
syntax match s5aNumber /\<\%(0[xX]\x\+\|0[bB][01]\+\|\d[0-9_]*\)\>\|∅/
syntax match s5aEscape /\\\%([ntre0\\'"]\|x\x\x\)/ contained
syntax region s5aString start=/"/ skip=/\\./ end=/"/ oneline contains=s5aEscape
syntax region s5aString start=/'/ skip=/\\./ end=/'/ oneline contains=s5aEscape
syntax match s5aToken /\<[Ss]et\%(s'\='\@!\|'s'\=\)\=\k\@!/
syntax match s5aComment /--.*\|\%^#!.*/ contains=s5aDirective,@Spell
syntax match s5aDirective /\%(--\s*\)\@<=\%(title\|about\|buffer\|name\|lesson\|view\|pin\|ask\|task\|until\|within\|hint\):/ contained

highlight default link s5aConditional Conditional
highlight default link s5aRepeat Repeat
highlight default link s5aStatement Statement
highlight default link s5aDeclaration Type
highlight default link s5aWordOperator Operator
highlight default link s5aOperator Operator
highlight default link s5aRoot Identifier
highlight default link s5aRoutine Function
highlight default link s5aPort Special
highlight default link s5aNumber Number
highlight default link s5aString String
highlight default link s5aEscape SpecialChar
highlight default link s5aToken PreProc
highlight default link s5aComment Comment
highlight default link s5aDirective SpecialComment

let b:current_syntax = 's5a'
