_plimsoll() {
  local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} choice
  line=${line#*[[:space:]]}
  COMPREPLY=()
  while IFS= read -r choice; do
    # Where no word is offered the shell completes a file, so flags wait for their dash.
    [[ $choice == "$word"* && ($word == -* || $choice != [-/]*) ]] && COMPREPLY+=("$choice")
  done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
}
complete -o default -F _plimsoll plimsoll
