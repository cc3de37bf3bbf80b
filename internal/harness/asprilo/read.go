package asprilo

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/pkg/solve"
)

// readAtoms returns the atoms of programs and of solvers' outputs.
func readAtoms(ctx context.Context, files []string, stdin io.Reader) (atoms []clingo.Symbol, err error) {
	var input solve.Input
	for _, file := range files {
		text, err := textfile.Read(file, stdin)
		if err != nil {
			return nil, err
		}
		info, _ := os.Stat(file)
		switch answer, isOutput := lastAnswer(text); {
		case isOutput:
			parsed, err := parseAnswer(answer)
			if err != nil {
				return nil, fmt.Errorf("%s: error: %w", file, err)
			}
			atoms = append(atoms, parsed...)
		case file != textfile.Stdin && info != nil && info.Mode().IsRegular():
			input.Files = append(input.Files, file)
		default:
			// A pipe cannot be read a second time.
			input.Text += text + "\n#program base.\n"
		}
	}
	if input.Files == nil && input.Text == "" {
		return atoms, nil
	}
	input.Text += "#show init/2. #show occurs/3."
	program, err := solve.Load(ctx, input)
	if err != nil {
		return nil, err
	}
	defer program.Close()
	result, err := program.Solve(ctx, solve.Options{Horizon: solve.Exactly(0), Models: 1, OnModel: func(model solve.Model) error {
		atoms = append(atoms, model.Symbols...)
		return nil
	}})
	switch {
	case err != nil:
		return nil, err
	case result.Interrupted:
		return nil, context.Canceled
	case result.Status != solve.Satisfiable:
		return nil, errors.New("the program has no model without steps; to draw a plan, give the output of delingo solve")
	}
	return atoms, nil
}

func isOurs(atom string) bool {
	return strings.HasPrefix(atom, "init(") || strings.HasPrefix(atom, "occurs(")
}

// lastAnswer reads clingo's text or JSON output.
func lastAnswer(text string) (atoms []string, isOutput bool) {
	var output struct {
		Call []struct{ Witnesses []struct{ Value []string } }
	}
	if json.Unmarshal([]byte(text), &output) == nil && output.Call != nil {
		for _, call := range output.Call {
			for _, witness := range call.Witnesses {
				atoms = witness.Value
			}
		}
		return atoms, true
	}
	if !regexp.MustCompile(`(?m)^(Answer: \d+.*|(UN)?SATISFIABLE|OPTIMUM FOUND|UNKNOWN)$`).MatchString(text) {
		return nil, false
	}
	word := regexp.MustCompile(`(?:"(?:[^"\\]|\\.)*"|\S)+`)
	// An answer may take one line or, with --out-ifs, many. Any line without an atom ends it.
	ended := true
	for line := range strings.Lines(text) {
		words := word.FindAllString(line, -1)
		if !slices.ContainsFunc(words, isOurs) {
			ended = ended || strings.HasPrefix(line, "Answer:") || strings.HasPrefix(line, "Optimization:")
			continue
		}
		if ended || len(words) > 1 {
			atoms = nil
		}
		atoms, ended = append(atoms, words...), false
	}
	return atoms, true
}

func parseAnswer(answer []string) (atoms []clingo.Symbol, err error) {
	for _, text := range answer {
		if !isOurs(text) {
			continue
		}
		atom, err := trace.ParseTerm(strings.TrimSuffix(text, "."))
		if err != nil {
			return nil, fmt.Errorf("cannot read the atom %.200q", text)
		}
		atoms = append(atoms, atom)
	}
	if len(atoms) == 0 {
		return nil, errors.New("this output has no answer with init/2 or occurs/3")
	}
	return atoms, nil
}
