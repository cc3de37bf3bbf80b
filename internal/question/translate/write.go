package translate

import (
	"context"
	"fmt"
	"regexp"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/logic/drawing"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/logic/mso"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

const (
	formatFacts = "facts"
	formatDOT   = "dot"
	formatSVG   = "svg"
	formatJSON  = "json"
	formatHOA   = "hoa"
	formatMona  = "mona"
)

var automatonFormats = []string{formatFacts, formatDOT, formatSVG, formatJSON, formatHOA}

// maxDOTEdges is as many as any other format spells out.
const maxDOTEdges = 1_000_000

// spellsOut reports whether a format lists transitions one by one, and not as formulas.
func spellsOut(format string) bool { return format == formatFacts || format == formatJSON }

func (t *translation) write(ctx context.Context, instances []export.Instance) (string, error) {
	switch {
	case t.target.engine == engine.Tseitin:
		return export.Tseitin(instances), nil
	case t.format != formatMona:
		return writeAutomata(ctx, instances, t.format, t.noteNumberedLabels)
	}
	conjuncts := make([]mso.Conjunct, len(instances))
	for i, instance := range instances {
		conjuncts[i] = mso.Conjunct{Formula: instance.Formula, Atoms: instance.Atoms}
	}
	if t.target.engine == engine.MonaSTM {
		return mso.Source(t.session.Automata, mso.Standard, conjuncts...)
	}
	return mso.Source(t.session.Automata, mso.Encoding, conjuncts...)
}

// writeAutomata shows the graphs of a picture to drawn.
func writeAutomata(ctx context.Context, instances []export.Instance, format string, drawn func([]drawing.Graph)) (string, error) {
	switch format {
	case formatFacts:
		return export.Facts(instances), nil
	case formatJSON:
		return export.JSON(instances), nil
	case formatHOA:
		return export.HOA(ctx, instances)
	case formatDOT:
		graphs, err := export.Graphs(ctx, instances, maxDOTEdges)
		if err != nil {
			return "", err
		}
		drawn(graphs)
		return drawing.DOT(graphs), nil
	}
	graphs, err := export.Graphs(ctx, instances, drawing.MaxEdges)
	if err != nil {
		return "", fmt.Errorf("%w; use the format dot", err)
	}
	drawn(graphs)
	return drawing.SVG(graphs), nil
}

// lettersHint is what makes a DFA smaller that has a transition for each combination of many atoms.
const lettersHint = "--program-letters, with one --horizon, leaves out the combinations of atoms that the program's rules exclude"

// lettersMayHelp reports a plain DFA of formulas whose atoms the program's rules define.
func (t *translation) lettersMayHelp() bool {
	if t.target.engine != engine.DFA || t.ProgramLetters {
		return false
	}
	for _, use := range trace.Uses(t.source) {
		if use.InFormula && use.Defined {
			return true
		}
	}
	return false
}

// noteNumberedLabels speaks up if a reader would have to look most arrows up in the legend.
func (t *translation) noteNumberedLabels(graphs []drawing.Graph) {
	const many = 15
	for _, graph := range graphs {
		numbered := map[string]bool{}
		for _, edge := range graph.Edges {
			if edge.Label != edge.Guard {
				numbered[edge.Label] = true
			}
		}
		if len(numbered) > many && t.lettersMayHelp() {
			t.options.OnWarning(diagnostic.Infof(clingo.Position{}, "the picture has %d numbered labels; %s", len(numbered), lettersHint))
			return
		}
	}
}

// aboutSize matches the errors of an automaton that has too many states, transitions or edges.
var aboutSize = regexp.MustCompile(`too large to|more than \d+ states|outgrew`)

func (t *translation) withLettersHint(err error) error {
	if err == nil || !aboutSize.MatchString(err.Error()) || !t.lettersMayHelp() {
		return err
	}
	return fmt.Errorf("%w; %s", err, lettersHint)
}
