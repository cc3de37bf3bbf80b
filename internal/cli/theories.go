package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/cgo/clingo"
)

// FindTheories resolves the values of --theory. A host that can run other theories sets it before [Main].
var FindTheories = func(names []string) (clingo.Theories, error) {
	if len(names) == 0 {
		return nil, nil
	}
	return nil, errors.New(`this delingo cannot load other theories; --theory works in the delingo command that "pip install" provides`)
}

func theoryFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "theory", Usage: "also use the theory of a Python `MODULE[:CLASS]`, such as clingodl or clingcon"}
}

// assignment prints the values of other theories' variables, as clingo-dl and clingcon do.
func (p *textPrinter) assignment(assignment []clingo.Assigned) {
	if assignment == nil {
		return
	}
	values := make([]string, len(assignment))
	for i, each := range assignment {
		values[i] = fmt.Sprintf("%s=%s", each.Variable, each.Value)
	}
	p.comment("Assignment:")
	p.comment("%s", strings.Join(values, " "))
}
