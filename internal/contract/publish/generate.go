package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/types"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// generate returns a file for each folder that defines public types, by its name.
func generate(root string, public []publicType) (files map[string]string, err error) {
	byFolder := map[string][]publicType{}
	for _, t := range public {
		byFolder[t.folder] = append(byFolder[t.folder], t)
	}
	files = map[string]string{}
	for folder, wanted := range byFolder {
		defined, err := readSource(filepath.Join(root, "internal", folder))
		if err != nil {
			return nil, err
		}
		w := &writer{source: defined, folder: folder, public: public, needed: map[string]bool{}}
		for _, t := range wanted {
			w.writeType(t)
		}
		if files["types_"+path.Base(folder)+".go"], err = w.file(); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// A writer copies the types of one folder.
type writer struct {
	*source
	folder string
	public []publicType

	body strings.Builder
	// needed has the packages that the body mentions.
	needed map[string]bool
	err    error
}

func (w *writer) printf(format string, arguments ...any) { fmt.Fprintf(&w.body, format, arguments...) }

func (w *writer) fail(format string, arguments ...any) {
	w.err = errors.Join(w.err, fmt.Errorf("internal/%s: %s", w.folder, fmt.Sprintf(format, arguments...)))
}

func (w *writer) file() (string, error) {
	var imports [2]string
	for _, imported := range slices.Sorted(maps.Keys(w.needed)) {
		imports[min(strings.Count(imported, "."), 1)] += fmt.Sprintf("%q\n", imported)
	}
	head := fmt.Sprintf("// Code generated from internal/%s by \"go generate\". DO NOT EDIT.\n\npackage solve\n", w.folder)
	if len(w.needed) > 0 {
		head += "import (\n" + imports[0] + "\n" + imports[1] + ")\n"
	}
	text, err := format.Source([]byte(head + w.body.String()))
	return string(text), errors.Join(w.err, err)
}

func (w *writer) writeType(t publicType) {
	defined := w.types[t.original]
	if defined == nil {
		w.fail("there is no type %s", t.original)
		return
	}
	w.writeComment(t.name + strings.TrimPrefix(defined.Doc, t.original))
	if underlying := specOf(defined).Type; w.isOpaque(t, underlying) {
		w.printf("type %s struct{ opaque %s }\n", t.name, w.original(t))
	} else {
		w.printf("type %s %s\n", t.name, w.spell(underlying, w.publicName))
	}
	for _, method := range defined.Methods {
		if method.Level == 0 && ast.IsExported(method.Name) {
			w.writeMethod(t, method)
		}
	}
}

func (w *writer) isOpaque(t publicType, underlying ast.Expr) bool {
	exported := map[bool]bool{}
	if fields, ok := underlying.(*ast.StructType); ok {
		for _, field := range fields.Fields.List {
			for _, name := range field.Names {
				exported[name.IsExported()] = true
			}
		}
	}
	if len(exported) == 2 {
		w.fail("%s has both exported and unexported fields", t.original)
	}
	return exported[false]
}

func (w *writer) writeComment(text string) {
	w.printf("\n")
	for line := range strings.Lines(w.relink(text)) {
		w.printf("// %s", line)
	}
}

// relink gives the links of comments, such as [result.Model], their public names.
func (w *writer) relink(text string) string {
	for _, t := range w.public {
		qualifier := path.Base(t.folder) + `\.`
		if t.folder == w.folder {
			qualifier = ""
		}
		text = regexp.MustCompile(`\[`+qualifier+t.original+`([.\]])`).ReplaceAllString(text, "["+t.name+"$1")
	}
	return text
}

// writeMethod writes one that calls the original.
func (w *writer) writeMethod(t publicType, method *doc.Func) {
	signature, receiver := method.Decl.Type, method.Decl.Recv.List[0]
	if len(receiver.Names) == 0 {
		w.fail("the receiver of %s.%s needs a name", t.original, method.Name)
		return
	}
	// converted returns a value of a type as the other side spells it.
	converted := func(value string, of ast.Expr, name func(publicType) string) string {
		if w.spell(of, w.publicName) == w.spell(of, func(publicType) string { return "" }) {
			return value
		}
		return fmt.Sprintf("convert[%s](%s)", w.spell(of, name), value)
	}
	var arguments, results, returned []string
	for _, parameter := range signature.Params.List {
		for _, name := range parameter.Names {
			if arguments = append(arguments, converted(name.Name, parameter.Type, w.original)); strings.HasPrefix(types.ExprString(parameter.Type), "...") {
				arguments[len(arguments)-1] += "..."
			}
		}
	}
	if signature.Results != nil {
		for _, result := range signature.Results.List {
			for range max(len(result.Names), 1) {
				value := fmt.Sprint("r", len(results))
				results, returned = append(results, value), append(returned, converted(value, result.Type, w.publicName))
			}
		}
	}
	self := receiver.Names[0].Name
	body := fmt.Sprintf("%s.%s(%s)", converted(self, receiver.Type, w.original), method.Name, strings.Join(arguments, ", "))
	if !slices.Equal(results, returned) {
		body = fmt.Sprintf("%s := %s\nreturn %s", strings.Join(results, ", "), body, strings.Join(returned, ", "))
	} else if len(results) > 0 {
		body = "return " + body
	}
	w.writeComment(method.Doc)
	after := w.spellBetween(signature.Params.Pos(), signature.End(), signature, w.publicName)
	w.printf("func (%s %s) %s%s {\n%s\n}\n", self, w.spell(receiver.Type, w.publicName), method.Name, after, body)
}

func (w *writer) publicName(t publicType) string { return t.name }

func (w *writer) original(t publicType) string {
	w.needed[internal+t.folder] = true
	return path.Base(t.folder) + "." + t.original
}
