package explain

import (
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Names has the symbols of program literals.
type Names map[clingo.Literal]clingo.Symbol

// ReadNames returns those of all atoms. The false ones vanish after a solve call.
func ReadNames(atoms clingo.Atoms) Names {
	names := Names{}
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.Of(predicate) {
			names[atom.Literal] = atom.Symbol
		}
	}
	return names
}

// Describe returns a ground constraint as users would write it. If the grounder has made
// its body empty or put its own atoms there, as for an aggregate, the source says more.
func (t Names) Describe(body []clingo.Literal, guard program.Guard) string {
	if text, whole := t.Conjunction(body); whole && text != "" {
		return ":- " + text + "."
	}
	return guard.Text
}

// Ellipsis stands for conditions that have no one name.
const Ellipsis = "..."

// Conjunction names some literals, unless one of them is the grounder's own.
func (t Names) Conjunction(body []clingo.Literal) (text string, whole bool) {
	var texts []string
	for _, literal := range body {
		symbol, named := t[max(literal, -literal)]
		if !named {
			return Ellipsis, false
		}
		if !strings.HasPrefix(symbol.Signature().Name, "#") {
			texts = append(texts, map[bool]string{true: "not "}[literal < 0]+symbol.String())
		}
	}
	return strings.Join(texts, ", "), true
}

// latestTime returns that of the atoms of a body, or -1 if they have none within the trace.
func (v *Judge) latestTime(body []clingo.Literal) int {
	latest := -1
	for _, literal := range body {
		if symbol, named := v.Names[max(literal, -literal)]; named {
			if index, timed := v.times.Argument(symbol.Signature()); timed {
				if _, time, ok := ground.TakeTime(symbol, index); ok {
					latest = max(latest, min(time, v.horizon))
				}
			}
		}
	}
	return latest
}
