package source

import (
	"fmt"

	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/theory"
)

// standIn is the constraint that a plain formula takes the place of. The formula does not go through
// clingo, whose parser is slow on a large one and knows only some of its names.
const standIn = ":- not &tel{ &true }."

var nextMeanings = map[string]ltlf.Next{"": ltlf.Guess, "strong": ltlf.Strong, "weak": ltlf.Weak}

// plainText reads [Input.LTLf] and [Input.LDLf].
func (l *loader) plainText() error {
	if _, known := nextMeanings[l.Next]; !known {
		return fmt.Errorf("a bare X can be strong or weak, but not %q", l.Next)
	}
	if err := l.given(false, "<ltlf>", l.LTLf); err != nil {
		return err
	}
	return l.given(true, "<ldlf>", l.LDLf)
}

// given reads a formula that has no file, if there is one. Messages call it by the name.
func (l *loader) given(dynamic bool, name, text string) (err error) {
	switch text {
	case "":
		return nil
	case textfile.Stdin:
		name = textfile.Stdin
		text, err = textfile.Read(name, l.Stdin)
	default:
		text, err = textfile.Decode(name, []byte(text))
	}
	if err != nil {
		return err
	}
	return l.plainIn(dynamic, name, text)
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
