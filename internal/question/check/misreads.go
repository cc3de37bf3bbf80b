package check

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// undefinedAtom is how clingo, and a session, warn of a predicate that nothing defines.
const undefinedAtom = "atom does not occur in any rule head"

// Looking for near atoms compares each absent one with each present one, so both are bounded.
const (
	maxAbsent  = 200
	maxPresent = 5000
	maxSlips   = 5
)

// misreads looks for signs that the traces and the program do not speak of the same things.
// One case may well lack an atom, so it goes by all of them together.
type misreads struct {
	source  *program.Program
	options *config.Settings
	uses    map[clingo.Signature]timing.Use
	times   clingo.TimeArguments

	// present has the traces' atoms without their time, and predicates has theirs with it.
	present    map[clingo.Symbol]bool
	predicates map[clingo.Signature]bool
	// tables has the logs. They have atoms only for the names that the program has.
	tables []*trace.Log
	// formulas has the atoms of each temporal atom in the source.
	formulas map[clingo.Position]map[clingo.Symbol]bool
}

func newMisreads(source *program.Program, options *config.Settings) *misreads {
	return &misreads{
		source: source, options: options, uses: trace.Uses(source), times: source.Times(options.ProgramConstants()).TimeArguments,
		present: map[clingo.Symbol]bool{}, predicates: map[clingo.Signature]bool{}, formulas: map[clingo.Position]map[clingo.Symbol]bool{},
	}
}

func (m *misreads) addFormulas(constraints []theory.Constraint) {
	for _, constraint := range constraints {
		if m.formulas[constraint.Position] == nil {
			m.formulas[constraint.Position] = map[clingo.Symbol]bool{}
		}
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				m.formulas[constraint.Position][atom] = true
			}
		}
	}
}

func (m *misreads) addTrace(c *check) {
	m.addFormulas(c.session.Constraints)
	for _, predicate := range c.predicates {
		m.predicates[predicate] = true
		for _, atom := range c.listed[predicate] {
			if rest, _, timed := ground.TakeTime(atom, c.roles[predicate].Time); timed {
				atom = rest
			}
			m.present[atom] = true
		}
	}
}

func (m *misreads) addLog(log *trace.Log) {
	m.tables = append(m.tables, log)
	for _, atom := range log.Atoms {
		m.present[atom] = true
	}
	for _, predicate := range log.Predicates {
		m.predicates[predicate] = true
	}
}

// report warns once all traces have been checked.
func (m *misreads) report(traces []Trace, many bool) {
	m.reportSecondTraces(traces)
	if !m.options.WarnsOfUndefinedAtoms() {
		return
	}
	slips := m.reportSlips()
	if many || len(m.tables) > 0 {
		m.reportUnknown(slips)
	}
	m.reportMissingColumns()
}

// reportMissingColumns finds a table that lacks what another trace gives.
func (m *misreads) reportMissingColumns() {
	predicates := slices.SortedFunc(maps.Keys(m.predicates), compareSignatures)
	for _, log := range m.tables {
		if i := slices.IndexFunc(predicates, func(p clingo.Signature) bool {
			use := m.uses[p]
			return (use.InFormula || use.InRule) && !use.Defined && !slices.Contains(log.Predicates, p) && (p.Arity > 1 || log.Activity == nil)
		}); i >= 0 {
			m.options.OnWarning(fmt.Sprintf("%s: info: no column gives %s, which another trace has, so it is always false here", log.Name, predicates[i].Name))
		}
	}
}

// reportSecondTraces finds a program file with nothing but facts that formulas read. That
// is what "--trace cases/*.lp" makes of all files but the first.
func (m *misreads) reportSecondTraces(traces []Trace) {
	files := m.source.FactFiles()
	for _, file := range slices.Sorted(maps.Keys(files)) {
		beside := slices.ContainsFunc(traces, func(t Trace) bool {
			return t.File != "" && filepath.Dir(t.File) == filepath.Dir(file) && filepath.Ext(t.File) == filepath.Ext(file)
		})
		predicates := slices.SortedFunc(maps.Keys(files[file]), compareSignatures)
		roles := m.source.Roles(predicates, m.options.ProgramConstants())
		if i := slices.IndexFunc(predicates, func(p clingo.Signature) bool {
			use := m.uses[p]
			return !use.Derived && (use.InFormula && (m.predicates[p] || beside) || m.predicates[p] && beside && !roles[p].Timeless)
		}); i >= 0 {
			m.options.OnWarning(fmt.Sprintf("%s: info: this file looks like a second trace, but is read as part of the program, so its facts of %s "+
				"are added to the trace; to check several traces, give --trace before each, or give their folder", file, predicates[i]))
		}
	}
}

func compareSignatures(a, b clingo.Signature) int { return cmp.Compare(a.String(), b.String()) }

func comparePositions(a, b clingo.Position) int {
	return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
}

// unmentioned returns the names in the traces that no formula and no rule has.
func (m *misreads) unmentioned() (names []trace.Name) {
	mentioned := map[clingo.Symbol]bool{}
	for _, atoms := range m.formulas {
		maps.Copy(mentioned, atoms)
	}
	var texts []string
	for _, atom := range slices.Sorted(maps.Keys(m.present)) {
		if len(texts) < maxPresent && !mentioned[atom] {
			texts = append(texts, atom.String())
		}
	}
	for _, log := range m.tables {
		texts = append(texts, log.Unread[:min(len(log.Unread), maxPresent)]...)
	}
	slices.Sort(texts)
	for _, text := range texts[:min(len(texts), maxPresent)] {
		names = append(names, trace.NameOf(text))
	}
	return names
}

// reportSlips finds the atoms of formulas that occur in no trace while a near one does, and returns their predicates.
// It is stricter about what is near if another atom of the formula does occur.
func (m *misreads) reportSlips() (slips map[clingo.Signature]bool) {
	names, tried, reported := sync.OnceValue(m.unmentioned), map[clingo.Symbol]bool{}, 0
	slips = map[clingo.Signature]bool{}
	for _, position := range slices.SortedFunc(maps.Keys(m.formulas), comparePositions) {
		absent := slices.DeleteFunc(slices.Collect(maps.Keys(m.formulas[position])), func(atom clingo.Symbol) bool {
			return m.present[atom] || m.uses[ground.TimedPredicate(atom)].Defined
		})
		none := len(absent) == len(m.formulas[position])
		slices.SortFunc(absent, clingo.Symbol.Compare)
		for _, atom := range absent {
			if tried[atom] || len(tried) == maxAbsent || reported == maxSlips {
				continue
			}
			tried[atom] = true
			name, predicate := trace.NameOf(atom.String()), ground.TimedPredicate(atom)
			if i := slices.IndexFunc(names(), func(other trace.Name) bool { return name.Near(other, none && !m.predicates[predicate]) }); i >= 0 {
				m.options.OnWarning(diagnostic.Infof(position, "%s does not occur in the trace, so it is always false; the trace has %s", atom, names()[i].Text))
				slips[predicate], reported = true, reported+1
			}
		}
	}
	return slips
}

// reportUnknown stands in for the warnings of undefined atoms. An activity that never happens is no cause for one.
func (m *misreads) reportUnknown(slips map[clingo.Signature]bool) {
	var unknown []clingo.Signature
	understood := false
	for predicate, use := range m.uses {
		if use.Defined || m.predicates[predicate] {
			understood = understood || m.predicates[predicate]
		} else if !slips[predicate] && !strings.HasPrefix(predicate.Name, "#") && !m.isBuiltIn(predicate) {
			unknown = append(unknown, predicate)
		}
	}
	hasActivities := slices.ContainsFunc(m.tables, func(log *trace.Log) bool { return log.Activity != nil })
	hint := "no trace has it"
	if len(m.tables) > 0 {
		hint = "no column gives it; the table has " + m.tables[0].Describe()
	} else if m.source.HasPlain && understood {
		return
	}
	slices.SortFunc(unknown, compareSignatures)
	unknown = slices.DeleteFunc(unknown, func(p clingo.Signature) bool { return p.Arity == 1 && hasActivities && understood })
	for _, predicate := range unknown[:min(len(unknown), maxSlips)] {
		name := predicate.String()
		if predicate.Arity == 1 && m.uses[predicate].InFormula {
			name = predicate.Name
		}
		m.options.OnWarning(diagnostic.Infof(m.uses[predicate].Position, "%s is always false: %s", name, hint))
	}
}

// isBuiltIn reports a predicate that the search over horizons defines, or the clock of a table.
func (m *misreads) isBuiltIn(predicate clingo.Signature) bool {
	return m.source.Kind != program.Fixed && (predicate == m.source.Kind.LastPoint(0).Signature() || strings.HasPrefix(predicate.Name, "__")) ||
		!m.uses[predicate].InFormula && slices.ContainsFunc(m.tables, func(log *trace.Log) bool { return log.Times != nil }) &&
			slices.ContainsFunc(m.source.Sites, func(site theory.Site) bool { return site.Clock != nil && site.Clock.Predicate() == predicate })
}
