autocmd BufRead,BufNewFile *.s5 setfiletype s5
autocmd BufRead,BufNewFile *.s5a setfiletype s5a
