package main

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// spell returns the source of a type, comments and all, with other names for the internal types in it.
func (w *writer) spell(of ast.Expr, name func(publicType) string) string {
	return w.spellBetween(of.Pos(), of.End(), of, name)
}

func (w *writer) spellBetween(from, to token.Pos, of ast.Expr, name func(publicType) string) string {
	var text strings.Builder
	replace := func(node ast.Node, folder, original string) {
		text.WriteString(w.relink(w.text(from, node.Pos())) + name(w.find(folder, original)))
		from = node.End()
	}
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Field:
			ast.Inspect(node.Type, visit)
			return false
		case *ast.SelectorExpr:
			imported := w.imports[node.X.(*ast.Ident).Name]
			if folder, hidden := strings.CutPrefix(imported, internal); hidden {
				replace(node, folder, node.Sel.Name)
			} else {
				w.needed[imported] = true
			}
			return false
		case *ast.Ident:
			if w.types[node.Name] != nil {
				replace(node, w.folder, node.Name)
			}
		}
		return true
	}
	ast.Inspect(of, visit)
	return text.String() + w.relink(w.text(from, to))
}

// find returns the public type for an internal one, which may be an alias in the writer's folder.
func (w *writer) find(folder, original string) publicType {
	if local := w.types[original]; folder == w.folder && specOf(local).Assign.IsValid() {
		if target, ok := specOf(local).Type.(*ast.SelectorExpr); ok {
			folder, original = strings.TrimPrefix(w.imports[target.X.(*ast.Ident).Name], internal), target.Sel.Name
		}
	}
	i := slices.IndexFunc(w.public, func(t publicType) bool { return t.folder == folder && t.original == original })
	if i < 0 {
		w.fail("a public type mentions %s of internal/%s, so list that in publicTypes", original, folder)
		return publicType{original, folder, original}
	}
	return w.public[i]
}
