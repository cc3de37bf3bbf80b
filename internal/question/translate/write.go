package translate

import (
	"context"
	"fmt"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/logic/drawing"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/logic/mso"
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
		return writeAutomata(ctx, instances, t.format)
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

func writeAutomata(ctx context.Context, instances []export.Instance, format string) (string, error) {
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
		return drawing.DOT(graphs), nil
	}
	graphs, err := export.Graphs(ctx, instances, drawing.MaxEdges)
	if err != nil {
		return "", fmt.Errorf("%w; use the format dot", err)
	}
	return drawing.SVG(graphs), nil
}
