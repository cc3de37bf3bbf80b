package main

import (
	"go/ast"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	root  = "../../.."
	solve = root + "/pkg/solve"
)

func TestThePublicTypesAreUpToDate(t *testing.T) {
	expected, err := generate(root, publicTypes)
	require.NoError(t, err)
	paths, _ := filepath.Glob(solve + "/types_*.go")
	assert.Len(t, paths, len(expected), `run "go generate ./pkg/solve"`)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, expected[filepath.Base(path)], string(text), `run "go generate ./pkg/solve"`)
	}
}

func TestATypeThatAFieldMentionsMustBePublic(t *testing.T) {
	_, err := generate(root, slices.DeleteFunc(slices.Clone(publicTypes), func(t publicType) bool { return t.name == "Range" }))
	assert.ErrorContains(t, err, "mentions Range of internal/search/config")
}

// go doc does not follow a name into an internal package, be it in an alias, a field or a signature.
func TestGoDocShowsEveryFieldAndMethod(t *testing.T) {
	s, err := readSource(solve)
	require.NoError(t, err)
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.StructType:
			for _, field := range node.Fields.List {
				if len(field.Names) == 0 || slices.ContainsFunc(field.Names, (*ast.Ident).IsExported) {
					ast.Inspect(field.Type, visit)
				}
			}
			return false
		case *ast.SelectorExpr:
			assert.False(t, strings.HasPrefix(s.imports[node.X.(*ast.Ident).Name], internal),
				"%s hides %s: list it in publicTypes", s.positions.Position(node.Pos()), node.Sel)
		case *ast.Ident:
			assert.False(t, s.types[node.Name] != nil && !node.IsExported(), "%s hides %s", s.positions.Position(node.Pos()), node)
		}
		return true
	}
	require.Greater(t, len(s.types), len(publicTypes))
	for name, defined := range s.types {
		if !ast.IsExported(name) {
			continue
		}
		ast.Inspect(specOf(defined).Type, visit)
		for _, function := range slices.Concat(defined.Funcs, defined.Methods) {
			if ast.IsExported(function.Name) {
				ast.Inspect(function.Decl.Type, visit)
			}
		}
	}
}
