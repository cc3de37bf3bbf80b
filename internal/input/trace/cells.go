package trace

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// activityPredicate has the activity of each event, whatever its column is called.
var activityPredicate = clingo.Signature{Name: "activity", Arity: 2}

var truthValues = map[string]bool{
	"1": true, "1.0": true, "1,0": true, "true": true, "t": true, "yes": true, "y": true, "on": true, "x": true, "wahr": true, "✓": true,
	"0": false, "0.0": false, "0,0": false, "false": false, "f": false, "no": false, "n": false, "off": false, "falsch": false, "-": false, "": false,
}

var (
	// pandas writes the integers of a column with gaps as 35.0.
	integer = regexp.MustCompile(`^\+?(-?(?:0|[1-9]\d*))(?:\.0|[.,]00)?$`)
	numeral = regexp.MustCompile(`^[-+$€£]? ?\d[\d.,'\pZ]*(?:[eE][-+]?\d+)?\pZ?[%$€£]?$`)
)

// binder gives a table's columns their meaning:
//
//	an activity       Ship    the atom Ship, and activity("Ship")
//	a truth value     1       the atom that the column is called, such as req
//	any value         Bob     the column's name applied to it, such as resource("Bob")
//
// It makes only the atoms whose predicates the program has.
type binder struct {
	*Log
	*vocabulary
	// unary has the predicates with one argument beside the time, each as an atom without any.
	unary   spellings
	numbers map[clingo.Symbol]int
	given   map[clingo.Signature]bool
	note    func(string)
}

func newBinder(v *vocabulary, note func(string)) *binder {
	b := &binder{Log: &Log{}, vocabulary: v, unary: spellings{}, numbers: map[clingo.Symbol]int{}, given: map[clingo.Signature]bool{}, note: note}
	for predicate := range v.uses {
		if predicate.Arity == 2 && !predicate.Negative {
			b.unary.add(predicate.Name, predicate.Apply())
		}
	}
	for function := range v.functions {
		if _, used := v.uses[withTime(function)]; function.Arity == 1 && function.Name != "" && !used {
			b.unary.add(function.Name, function.Apply())
		}
	}
	return b
}

// predicatesOf returns those that a column's name stands for. pm4py's "org:resource" is org_resource, or resource.
func (b *binder) predicatesOf(column string) (predicates []clingo.Signature) {
	names, _ := b.unary.find(column)
	if colon := strings.LastIndexByte(column, ':'); colon >= 0 {
		short, _ := b.unary.find(column[colon+1:])
		names = slices.Concat(names, short)
	}
	for _, name := range names {
		predicates = append(predicates, clingo.Signature{Name: name.Signature().Name, Arity: 2})
	}
	return predicates
}

func (b *binder) wants(column string) bool {
	atoms, _ := b.atomsOf(column)
	return len(atoms) > 0 || len(b.predicatesOf(column)) > 0
}

func (b *binder) isSignal(column string) bool {
	atoms, _ := b.atomsOf(column)
	return slices.ContainsFunc(atoms, func(atom clingo.Symbol) bool { return b.uses[ground.TimedPredicate(atom)].InFormula })
}

func (b *binder) inform(line int, format string, arguments ...any) {
	b.note(diagnostic.Infof(b.At(line), format, arguments...))
}

func (b *binder) give(predicate clingo.Signature) {
	if !b.given[predicate] {
		b.given[predicate], b.Predicates = true, append(b.Predicates, predicate)
	}
}

// add records the atoms that each of a column's values gives.
func (b *binder) add(column *table.Column, atomsOf func(index int) []clingo.Symbol) {
	r := reading{column, make([][]int, len(column.Values))}
	for i := range column.Values {
		for _, atom := range atomsOf(i) {
			if _, known := b.numbers[atom]; !known {
				b.numbers[atom], b.Atoms = len(b.Atoms), append(b.Atoms, atom)
				b.give(ground.TimedPredicate(atom))
			}
			r.atoms[i] = append(r.atoms[i], b.numbers[atom])
		}
	}
	b.readings = append(b.readings, r)
}

func (b *binder) bind(ctx context.Context) error {
	if b.Activity != nil {
		b.bindActivities()
	}
	for _, column := range b.Columns {
		if column.Cells == nil {
			b.Unread = append(b.Unread, column.Name)
			continue
		}
		if err := cmp.Or(b.bindSignal(column), ctx.Err()); err != nil {
			return err
		}
		b.bindValues(column, b.predicatesOf(column.Name)...)
	}
	if b.Activity != nil {
		b.bindActivityPredicate()
	}
	return nil
}

func (b *binder) bindActivities() {
	noted := false
	b.add(b.Activity, func(index int) []clingo.Symbol {
		value := b.Activity.Values[index]
		atoms, exact := b.atomsOf(value.Text)
		// The program may well have a predicate of its own that is called like an activity.
		atoms = slices.DeleteFunc(slices.Clone(atoms), func(atom clingo.Symbol) bool {
			use := b.uses[ground.TimedPredicate(atom)]
			return use.Defined && !use.Guessed
		})
		if value.Text == "" {
			b.inform(value.Line, "this row has no activity, and is a time point all the same")
		} else if len(atoms) == 0 {
			b.Unread = append(b.Unread, value.Text)
		} else if _, used := b.uses[ground.TimedPredicate(atoms[0])]; used && !exact && !noted {
			b.noteFolding(value, atoms[0])
			noted = true
		}
		return atoms
	})
}

func (b *binder) noteFolding(value table.Value, symbol clingo.Symbol) {
	b.inform(value.Line, "taking %q for %s: letter case, and what parts the words of a name, do not count in a table", value.Text, symbol)
}

// bindActivityPredicate also lets a program call that predicate as it likes, as in ev("Ship").
// It must then be the only one of its kind that nothing else supplies, and some activity must be a term of the program.
func (b *binder) bindActivityPredicate() {
	if _, used := b.uses[activityPredicate]; used || b.functions[clingo.Signature{Name: activityPredicate.Name, Arity: 1}] {
		if !b.given[activityPredicate] {
			b.bindValues(b.Activity, activityPredicate)
		}
		return
	}
	var open []clingo.Signature
	for predicate, use := range b.uses {
		if predicate.Arity == 2 && !predicate.Negative && (!use.Defined || use.Guessed) && !b.given[predicate] &&
			predicate.Name[0] != '#' && predicate != b.clock {
			open = append(open, predicate)
		}
	}
	if len(open) == 1 && len(b.predicatesOf(b.Activity.Name)) == 0 && slices.ContainsFunc(b.Activity.Values, func(value table.Value) bool {
		terms, _ := b.values.find(value.Text)
		return len(terms) > 0
	}) {
		b.note(diagnostic.Infof(b.uses[open[0]].Position, "taking %s(...) for the column %q, as nothing else gives it; activity(...) says so",
			open[0].Name, b.Activity.Name))
		b.bindValues(b.Activity, open[0])
	}
}

// bindSignal reads a column of truth values. If a formula takes another column for one, that is an error.
func (b *binder) bindSignal(column *table.Column) error {
	atoms, exact := b.atomsOf(column.Name)
	if len(atoms) == 0 || !exact && slices.ContainsFunc(b.Columns, func(other *table.Column) bool { return other.Name == unquoted(atoms[0].String()) }) {
		return nil
	}
	use := b.uses[ground.TimedPredicate(atoms[0])]
	// The argument of the program's own robot(1..2) is no time.
	if use.Defined && !use.Guessed && !use.InFormula {
		return nil
	}
	values := make([]bool, len(column.Values))
	for i, value := range column.Values {
		var known bool
		if values[i], known = truthValues[strings.ToLower(value.Text)]; known {
			continue
		}
		if !use.InFormula && !use.InRule || use.Defined || b.given[ground.TimedPredicate(atoms[0])] {
			return nil
		}
		return diagnostic.Errorf(b.At(value.Line), "%s is read as an atom, but its column has %.60q, which is neither true nor false; "+
			"write 1 and 0 there, or ask for a value, as in %s(2)", atoms[0], value.Text, strings.ToLower(atoms[0].Signature().Name))
	}
	b.give(ground.TimedPredicate(atoms[0]))
	b.add(column, func(index int) []clingo.Symbol {
		if values[index] {
			return atoms
		}
		return nil
	})
	return nil
}

func (b *binder) bindValues(column *table.Column, predicates ...clingo.Signature) {
	if len(predicates) == 0 {
		return
	}
	for _, predicate := range predicates {
		b.give(predicate)
	}
	folded, inexact := false, false
	// Only a rule can compare a value such as "n/a" with a number.
	compared := slices.ContainsFunc(predicates, func(p clingo.Signature) bool { return b.uses[p].InRule }) &&
		slices.ContainsFunc(column.Values, func(value table.Value) bool { return integer.MatchString(value.Text) })
	b.add(column, func(index int) (atoms []clingo.Symbol) {
		value := column.Values[index]
		terms, exact := b.values.find(value.Text)
		if len(terms) > 0 && !exact && !folded {
			b.noteFolding(value, terms[0])
			folded = true
		}
		if term, ok := b.term(value.Text); ok {
			terms = append(slices.Clip(terms), term)
		} else if len(terms) == 0 && value.Text != "" {
			// A string of valid UTF-8 without NUL can always be read.
			text, _ := clingo.ParseSymbol(`"` + escaper.Replace(value.Text) + `"`)
			if terms = []clingo.Symbol{text}; !inexact && (compared || numeral.MatchString(value.Text)) {
				b.inform(value.Line, "%.60q in the column %q is no plain integer of 32 bits, so it is a string, which clingo takes as greater than every number",
					value.Text, column.Name)
				inexact = true
			}
		}
		for _, term := range terms {
			for _, predicate := range predicates {
				atoms = append(atoms, predicate.Apply(term))
			}
		}
		return atoms
	})
}

// term reads an integer, or a function that the program has.
func (b *binder) term(text string) (clingo.Symbol, bool) {
	if match := integer.FindStringSubmatch(strings.Replace(text, "\u2212", "-", 1)); match != nil {
		number, err := strconv.ParseInt(match[1], 10, 32)
		return clingo.Number(int(number)), err == nil
	}
	symbol, ok := compound(text)
	return symbol, ok && b.functions[symbol.Signature()]
}
