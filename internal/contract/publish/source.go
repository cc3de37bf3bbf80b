package main

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"strings"
)

const internal = "github.com/delingo/delingo/internal/"

// A source is one parsed package.
type source struct {
	positions *token.FileSet
	texts     map[string]string
	// imports has the path for each name by which a file knows a package.
	imports map[string]string
	types   map[string]*doc.Type
}

func readSource(dir string) (*source, error) {
	s := &source{token.NewFileSet(), map[string]string{}, map[string]string{}, map[string]*doc.Type{}}
	names, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	var files []*ast.File
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(s.positions, name, text, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files, s.texts[name] = append(files, file), string(text)
		for _, each := range file.Imports {
			imported := strings.Trim(each.Path.Value, `"`)
			s.imports[path.Base(imported)] = imported
		}
	}
	documented, err := doc.NewFromFiles(s.positions, files, dir, doc.AllDecls|doc.PreserveAST)
	if err != nil {
		return nil, err
	}
	for _, t := range documented.Types {
		s.types[t.Name] = t
	}
	return s, nil
}

func (s *source) text(from, to token.Pos) string {
	file := s.positions.File(from)
	return s.texts[file.Name()][file.Offset(from):file.Offset(to)]
}

func specOf(t *doc.Type) *ast.TypeSpec { return t.Decl.Specs[0].(*ast.TypeSpec) }
