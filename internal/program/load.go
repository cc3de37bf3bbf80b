package program

import (
	"cmp"
	"io"
	"os"
	"path/filepath"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/textfile"
)

// textName is the file name that messages give to [Input.Text].
const textName = "<text>"

// Input says where a program comes from.
type Input struct {
	Files []string
	Text  string
	// Name is the file name of Text, if not [textName].
	Name  string
	Stdin io.Reader
	// Warn may be nil.
	Warn clingo.Logger
}

// loader reads files, and those they include, into one list of statements.
type loader struct {
	Input
	syntax     *clingo.Syntax
	statements []clingo.Node
	loaded     map[string]bool
}

func (l *loader) all() error {
	for _, file := range l.Files {
		if err := l.file(file, clingo.Position{}); err != nil {
			return err
		}
	}
	if l.Text == "" {
		return nil
	}
	name := cmp.Or(l.Name, textName)
	text, err := textfile.Decode(name, []byte(l.Text))
	if err != nil {
		return err
	}
	return l.text(name, text, false)
}

// file reads a file once, as clingo does. includedAt is zero for a main file.
func (l *loader) file(name string, includedAt clingo.Position) error {
	identity := name
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		identity, _ = filepath.Abs(resolved)
	}
	if l.loaded[identity] {
		l.Warn(diagnostic.Infof(includedAt, "already included file:\n  %s", name))
		return nil
	}
	l.loaded[identity] = true
	text, err := textfile.Read(name, l.Stdin)
	if err != nil {
		return err
	}
	return l.text(name, text, includedAt.File != "")
}

func (l *loader) text(name, text string, included bool) error {
	text, includes, err := scan(name, text)
	if err != nil {
		return err
	}
	textfile.WarnOfDecomposedAccents(name, text, l.Warn)
	statements, err := l.syntax.Parse(name, text, l.Warn)
	if err != nil {
		return err
	}
	// As in clingo, an included file goes on in the current part and ends in base.
	base, statements := statements[0], statements[1:]
	if !included {
		l.statements = append(l.statements, base)
	}
	for _, directive := range includes {
		for len(statements) > 0 && precedes(statements[0].Position(), directive.position) {
			l.statements, statements = append(l.statements, statements[0]), statements[1:]
		}
		path, found := findIncluded(directive.path, name)
		if !found {
			return diagnostic.Errorf(directive.position, "cannot find the included file %q", directive.path)
		}
		if err := l.file(path, directive.position); err != nil {
			return err
		}
	}
	l.statements = append(l.statements, statements...)
	if included {
		l.statements = append(l.statements, l.syntax.Copy(base))
	}
	return nil
}

func precedes(a, b clingo.Position) bool {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column)) < 0
}

// findIncluded looks where clingo does: in the working directory, beside the
// including file, and along CLINGOPATH.
func findIncluded(path, includer string) (string, bool) {
	directories := []string{""}
	if !filepath.IsAbs(path) {
		directories = append(append(directories, filepath.Dir(includer)), filepath.SplitList(os.Getenv("CLINGOPATH"))...)
	}
	for _, directory := range directories {
		candidate := filepath.Join(directory, path)
		if _, err := os.Stat(candidate); err == nil {
			return candidate, true
		}
	}
	return "", false
}
