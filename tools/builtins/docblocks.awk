# Turns the files of src/check/model/stubs/docblocks into lines of a name, a range of versions and
# one tag, with tabs between. Tags for some versions come first, since they outrank the others.

function fail(message) {
    print where ": " message | "cat >&2"
    failed = 1
}

function add(name) {
    names[++name_count] = name
}

function read_names(text,    words, count, i, j, is_class) {
    count = split(text, words, " ")
    is_class = words[1] == "class"
    if (is_class)
        class_count = 0
    name_count = 0
    range = "-"
    for (i = 1 + is_class; i <= count; i++) {
        if (words[i] ~ /^[-.0-9]+$/) {
            range = words[i]
        } else if (words[i] ~ /^::/) {
            for (j = 1; j <= class_count; j++)
                add(classes[j] words[i])
        } else {
            add(words[i])
            if (is_class)
                classes[++class_count] = words[i]
        }
    }
    if (range !~ /^([0-9]\.[0-9])?-?([0-9]\.[0-9])?$/)
        fail("`" range "` is no range of versions")
    if (name_count == 0)
        fail("this entry names nothing")
}

function finish(    parts, count, i, j, line) {
    if (entry == "")
        return
    count = split(entry, parts, / @/)
    read_names(parts[1])
    if (count < 2 && entry !~ /^class /)
        fail("this entry has no tag")
    for (i = 1; i <= name_count; i++) {
        for (j = 2; j <= count; j++) {
            line = names[i] "\t" range "\t@" parts[j]
            if (range == "-")
                general[++general_count] = line
            else
                print line
        }
    }
    entry = ""
}

/^ *(#|$)/ { next }
/^[^ ]/ { finish(); where = FILENAME ":" FNR }
{ $1 = $1; entry = entry == "" ? $0 : entry " " $0 }

END {
    finish()
    for (i = 1; i <= general_count; i++)
        print general[i]
    exit failed
}
