package ltlf

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// File is a parsed formula. It does not change, so it is safe for concurrent use.
type File struct {
	// Atoms has the names, without quotes, in the order in which they first occur.
	Atoms []string
	// Notes has a line for each guess that reading took.
	Notes []string

	path, text string
	// lines has the offset at which each line begins.
	lines []int
	// nodes ends with the whole formula.
	nodes    []node
	bareNext kind
	// black says that the formula has a spelling that only BLACK has.
	black bool
	// dynamic says that the formula is in LDLf.
	dynamic bool
}

// HasExtension reports whether a file's name says that it holds a plain formula.
func HasExtension(path string) bool {
	return slices.Contains([]string{".ltlf", ".pltl", ".ldlf"}, strings.ToLower(filepath.Ext(path)))
}

// IsDynamic reports whether a file's name says that its formula is in LDLf.
func IsDynamic(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ldlf") }

// Parse reads the decoded text of a formula in LTLf. The path is for messages.
func Parse(path, text string, next Next) (*File, error) {
	f := &File{path: path, text: text}
	return f.read(func(tokens []token) error { return f.parse(f.settle(tokens, next)) })
}

// ParseDynamic is [Parse] for LDLf.
func ParseDynamic(path, text string) (*File, error) {
	f := &File{path: path, text: text, dynamic: true}
	return f.read(f.parseDynamic)
}

func (f *File) read(parse func([]token) error) (*File, error) {
	offset := 0
	for line := range strings.SplitSeq(f.text, "\n") {
		f.lines, offset = append(f.lines, offset), offset+len(line)+1
	}
	if len(f.text) >= math.MaxInt32 {
		return nil, f.errorAt(0, "the formula is longer than 2 GB")
	}
	tokens, err := f.tokens()
	if err == nil {
		err = parse(tokens)
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (f *File) position(offset int) clingo.Position {
	line, _ := slices.BinarySearch(f.lines, offset+1)
	return clingo.Position{File: f.path, Line: line, Column: offset - f.lines[line-1] + 1}
}

func (f *File) errorAt(offset int, format string, arguments ...any) error {
	return diagnostic.Errorf(f.position(offset), format, arguments...)
}

func (f *File) note(offset int32, format string, arguments ...any) {
	f.Notes = append(f.Notes, diagnostic.Infof(f.position(int(offset)), format, arguments...))
}
