package engine

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/encodings"
)

// groundApart grounds one of our encodings with its input, in a control that
// has nothing of the user's program. Close the result.
func groundApart(encoding, input string, prepare func(*clingo.Control) error, arguments ...string) (*clingo.Control, error) {
	text, err := encodings.Files.ReadFile(encoding)
	if err != nil {
		return nil, err
	}
	control, err := clingo.NewControl(append(arguments, "--warn=none"), nil)
	if err != nil {
		return nil, err
	}
	if err = prepare(control); err == nil {
		err = control.Add(string(text) + input)
	}
	if err == nil {
		err = control.Ground(clingo.Part{Name: "base"})
	}
	if err != nil {
		control.Close()
		return nil, err
	}
	return control, nil
}

func numbered(name string, numbers ...int) clingo.Symbol {
	arguments := make([]clingo.Symbol, len(numbers))
	for i, number := range numbers {
		arguments[i] = clingo.Number(number)
	}
	return clingo.Function(name, arguments...)
}
