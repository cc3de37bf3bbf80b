package propagator

import (
	"fmt"
	"math"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// layout numbers the cells of one step's lazy instances. Threads share it.
type layout struct {
	instances []lazyInstance
	cells     int
	horizon   int32
	step      literal
	// promotion says whether to promote at all, and promoteAtOnce whether before the next step.
	promotion, promoteAtOnce bool

	// choices has the atoms to decide on if the search thrashes.
	choices []literal
	// watchers has the cells that are tied to each solver variable, up to the one called variables.
	watchers  multimap[watcher]
	variables literal
}

// lazyInstance has the cell of gate g at time t at base + t*width + g.
type lazyInstance struct {
	*instance
	base, width int32
	// readers lists, for each gate, the gates that have it as an input.
	readers [][]int32
}

// place is a cell with its instance.
type place struct{ instance, cell int32 }

// watcher is a cell that is true exactly if a solver literal is.
type watcher struct {
	place
	tied literal
}

func (in *lazyInstance) cell(gate, time int32) int32 { return in.base + time*in.width + gate }

func (in *lazyInstance) locate(cell int32) (gate, time int32) {
	return (cell - in.base) % in.width, (cell - in.base) / in.width
}

// literal returns the solver literal that is true exactly if a cell is, or 0.
func (in *lazyInstance) literal(gate, time int32) literal {
	if g := &in.automaton.Gates[gate]; g.Kind == automaton.Atom {
		return in.tracks[g.Slot].literals[time]
	}
	if root := in.automaton.Root; int(gate) == root.Gate() && int(time) < len(in.anchors) {
		return cnf.NegateIf(in.anchors[time], root.Negated())
	}
	return 0
}

func readersOf(a *automaton.Alternating) [][]int32 {
	readers := make([][]int32, len(a.Gates))
	for reader, gate := range a.Gates {
		for _, input := range gate.Inputs {
			readers[input.Gate()] = append(readers[input.Gate()], int32(reader))
		}
	}
	return readers
}

// startLazy lays the lazy instances out afresh. They keep nothing from step to
// step: what they taught the solver is in its clauses.
func (p *Propagator) startLazy(s *setup, instances []*instance) error {
	if len(instances) == 0 {
		return nil
	}
	l := &layout{horizon: int32(s.Horizon), step: s.Current, promotion: !p.options.NoPromotion}
	l.promoteAtOnce = !recordsModels(p.setting.Control)
	readers := map[*automaton.Alternating][][]int32{}
	for _, in := range instances {
		if readers[in.automaton] == nil {
			readers[in.automaton] = readersOf(in.automaton)
		}
		width := len(in.automaton.Gates)
		l.instances = append(l.instances, lazyInstance{in, int32(l.cells), int32(width), readers[in.automaton]})
		if l.cells += width * (s.Horizon + 1); l.cells > math.MaxInt32 {
			return fmt.Errorf("the automata need more than %d gates over this horizon", math.MaxInt32)
		}
	}
	var tracks []*track
	for _, in := range instances {
		tracks = append(tracks, in.tracks...)
	}
	p.chooser.update(p.setting.Ground)
	p.trace.bindAll(s, tracks, p.chooser.isChosen)
	l.choices = p.choicesOf(instances)
	s.Init.Watch(l.indexWatchers())
	s.Init.SetCheckMode(clingo.CheckFixpoint)
	p.layout = l
	for range s.Init.Threads() {
		p.searches = append(p.searches, newSearch(l))
	}
	return nil
}

// tiedCells returns the cells that have a solver literal.
func (l *layout) tiedCells() []watcher {
	count := 0
	for _, in := range l.instances {
		count += len(in.tracks)*int(l.horizon+1) + len(in.anchors)
	}
	tied := make([]watcher, 0, count)
	for i := range l.instances {
		in := &l.instances[i]
		for gate := range in.width {
			if in.automaton.Gates[gate].Kind != automaton.Atom && int(gate) != in.automaton.Root.Gate() {
				continue
			}
			for time := range l.horizon + 1 {
				if literal := in.literal(gate, time); literal != 0 {
					tied = append(tied, watcher{place{int32(i), in.cell(gate, time)}, literal})
				}
			}
		}
	}
	return tied
}

// indexWatchers sorts the tied cells by variable, and returns the literals to watch.
func (l *layout) indexWatchers() (watches []literal) {
	highest, cells := cnf.True, l.tiedCells()
	for _, each := range cells {
		highest = max(highest, cnf.Variable(each.tied))
	}
	l.variables = highest
	l.watchers = newMultimap(int(highest)+1, func(add func(int32, watcher)) {
		for _, each := range cells {
			add(int32(cnf.Variable(each.tied)), each)
		}
	})
	watches = make([]literal, 0, 2*min(len(cells), int(highest))+1)
	for v := cnf.True + 1; v <= highest; v++ {
		if len(l.watchers.of(int32(v))) > 0 {
			watches = append(watches, -v, v)
		}
	}
	if l.step != cnf.True {
		watches = append(watches, l.step)
	}
	return watches
}
