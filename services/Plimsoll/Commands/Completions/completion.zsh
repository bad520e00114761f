_plimsoll() {
  local line="${words[2,CURRENT]}"
  local -a choices=(${(f)"$(${words[1]} "[suggest:${#line}]" "$line" 2>/dev/null)"})
  [[ $PREFIX == -* ]] || choices=(${choices:#[-/]*})
  compadd -a choices || _files
}
compdef _plimsoll plimsoll
