" Vim syntax for S5's own eight words. Anything else outside a comment is an error.
if exists('b:current_syntax')
  finish
endif

syntax case match
syntax iskeyword @,48-57,_,39
syntax match s5Error /\%(\%(--\)\@!\S\)\+/
syntax keyword s5Start Set
syntax keyword s5Subroutine Sets'
syntax keyword s5Address Set's Sets sets'
syntax keyword s5Digit set sets
syntax keyword s5Port set's'
syntax match s5Comment /--.*\|\%^#!.*/ contains=@Spell

highlight default link s5Start Statement
highlight default link s5Subroutine PreProc
highlight default link s5Address Identifier
highlight default link s5Digit Number
highlight default link s5Port Special
highlight default link s5Comment Comment
highlight default link s5Error Error

let b:current_syntax = 's5'
