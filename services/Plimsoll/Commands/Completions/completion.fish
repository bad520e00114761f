function __plimsoll
    set -l line (string replace -r '^\s*\S+\s' '' -- (commandline -cp))
    set -l choices (plimsoll "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null)
    if string match -q -- '-*' (commandline -ct)
        printf '%s\n' $choices
    else
        string match -rv -- '^[-/]' $choices
    end
end
complete -c plimsoll -a '(__plimsoll)'
