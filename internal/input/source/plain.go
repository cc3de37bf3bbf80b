package source

import (
	"fmt"

	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/theory"
)

// plainName is the file name that messages give to [Input.LTLf].
const plainName = "<ltlf>"

// standIn is the constraint that a plain formula takes the place of. The formula does not go through
// clingo, whose parser is slow on a large one and knows only some of its names.
const standIn = ":- not &tel{ &true }."

var nextMeanings = map[string]ltlf.Next{"": ltlf.Guess, "strong": ltlf.Strong, "weak": ltlf.Weak}

// plainText reads [Input.LTLf], if there is any.
func (l *loader) plainText() error {
	if _, known := nextMeanings[l.Next]; !known {
		return fmt.Errorf("a bare X can be strong or weak, but not %q", l.Next)
	}
	name := plainName
	var text string
	var err error
	switch l.LTLf {
	case "":
		return nil
	case textfile.Stdin:
		name = textfile.Stdin
		text, err = textfile.Read(name, l.Stdin)
	default:
		text, err = textfile.Decode(name, []byte(l.LTLf))
	}
	if err != nil {
		return err
	}
	return l.plain(name, text)
}

func (l *loader) plain(name, text string) error { return l.plainIn(ltlf.IsDynamic(name), name, text) }

// plainIn reads a formula in LDLf if dynamic, and else in LTLf.
func (l *loader) plainIn(dynamic bool, name, text string) (err error) {
	var file *ltlf.File
	if dynamic {
		file, err = ltlf.ParseDynamic(name, text)
	} else {
		file, err = ltlf.Parse(name, text, nextMeanings[l.Next])
	}
	if err != nil {
		return err
	}
	for _, note := range file.Notes {
		l.Warn(note)
	}
	if l.Formulas == nil {
		l.Formulas = map[string]*theory.Plain{}
	}
	l.Formulas[name] = theory.NewPlain(file)
	before := len(l.Statements)
	err = l.text(name, standIn, false)
	// Messages about the whole formula point at the file's start, and not at a column of the stand-in.
	for _, statement := range l.Statements[before:] {
		statement.MoveTo(statement)
	}
	return err
}
