package source

import (
	"cmp"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// textName is the file name that messages give to [Input.Text].
const textName = "<text>"

// Input says where a program comes from.
type Input struct {
	Files []string
	Text  string
	// Name is the file name of Text, if not [textName].
	Name string
	// LTLf is a plain formula, or "-" for one on Stdin. Next is "strong" or "weak" to decide on its bare X.
	LTLf, Next string
	// LDLf is the same as LTLf, for that logic.
	LDLf string
	// TimeArguments, StepParts and CheckParts are those of solve.Input.
	TimeArguments, StepParts, CheckParts []string
	Stdin                                io.Reader
	Warn                                 clingo.Logger
	// Functions, unless nil, evaluates the @ terms in every control that gets the program.
	Functions clingo.Functions
	// Theories, unless nil, are registered with every control that gets the program.
	Theories clingo.Theories
}

// Parsed is a program as it was written.
type Parsed struct {
	Statements []clingo.Node
	// Formulas has the plain formulas by file name. Each has a stand-in among the statements.
	Formulas map[string]*theory.Plain
	// Incmode says that some file has "#include <incmode>.".
	Incmode, HasAmpersand bool
	// Telling has the statements of the files that may show the program's kind at once. Large instances are not among them.
	Telling []clingo.Node
}

// Read parses the input's files, and those they include, into one list of statements that belong to syntax.
func Read(input Input, syntax *clingo.Syntax) (*Parsed, error) {
	l := &loader{Input: input, syntax: syntax}
	return &l.Parsed, l.all()
}

type loader struct {
	Input
	Parsed
	syntax    *clingo.Syntax
	loaded    []os.FileInfo
	readStdin bool
}

func (l *loader) all() error {
	// As in clingo, a main file is read as one even if an earlier file includes it.
	mains := slices.DeleteFunc(slices.Clone(l.Files), func(file string) bool { return !l.claim(file, clingo.Position{}) })
	for _, file := range mains {
		if err := l.file(file, false); err != nil {
			return err
		}
	}
	if err := l.plainText(); err != nil || l.Text == "" {
		return err
	}
	name := cmp.Or(l.Name, textName)
	text, err := textfile.Decode(name, []byte(l.Text))
	if err != nil {
		return err
	}
	return l.text(name, text, false)
}

// claim reports whether a file is new, as each is read once. includedAt is zero for a main file.
func (l *loader) claim(name string, includedAt clingo.Position) bool {
	repeated := false
	if name == "-" {
		repeated, l.readStdin = l.readStdin, true
	} else if info, err := os.Stat(name); err == nil {
		repeated = slices.ContainsFunc(l.loaded, func(other os.FileInfo) bool { return os.SameFile(info, other) })
		l.loaded = append(l.loaded, info)
	}
	if repeated {
		l.Warn(diagnostic.Infof(includedAt, "already included file:\n  %s", name))
	}
	return !repeated
}

func (l *loader) file(name string, included bool) error {
	text, err := textfile.Read(name, l.Stdin)
	if err != nil {
		return err
	}
	if ltlf.HasExtension(name) && !included {
		return l.plain(name, text)
	}
	return l.text(name, text, included)
}

func (l *loader) text(name, text string, included bool) error {
	scanned, err := scan(name, joinWindows(text))
	if err != nil {
		return err
	}
	l.Incmode, l.HasAmpersand = l.Incmode || scanned.incmode, l.HasAmpersand || strings.Contains(text, "&")
	textfile.WarnOfDecomposedAccents(name, scanned.text, l.Warn)
	statements, err := l.syntax.Parse(name, scanned.text, l.Warn)
	if err != nil {
		return explainSyntax(name, scanned.text, err)
	}
	if strings.Contains(text, "&") || strings.Contains(text, "horizon") {
		l.Telling = append(l.Telling, statements...)
	}
	// As in clingo, an included file goes on in the current part and ends in base.
	base, statements := statements[0], statements[1:]
	if !included {
		l.Statements = append(l.Statements, base)
	}
	for _, directive := range scanned.includes {
		for len(statements) > 0 && precedes(statements[0].Position(), directive.position) {
			l.Statements, statements = append(l.Statements, statements[0]), statements[1:]
		}
		path, found := findIncluded(directive.path, name, "")
		if !found {
			return diagnostic.Errorf(directive.position, "cannot find the included file %q", directive.path)
		}
		if !l.claim(path, directive.position) {
			continue
		}
		if err := l.file(path, true); err != nil {
			return err
		}
	}
	l.Statements = append(l.Statements, statements...)
	if included {
		l.Statements = append(l.Statements, l.syntax.Copy(base))
	}
	return nil
}

func precedes(a, b clingo.Position) bool {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column)) < 0
}
