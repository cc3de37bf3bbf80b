package program

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Role is what a program has to do with a predicate of a trace.
type Role struct {
	// Input says that no rule can produce the predicate, so the trace's atoms are to be facts.
	Input bool
	// Defined says that some statement has it in its head, and Extensible that all those are plain facts or externals.
	Defined, Extensible bool
	// Timeless says that its last argument is no time point, and Doubtful that it may be none.
	Timeless, Doubtful bool
}

// Roles returns the role of each of a trace's predicates.
func (p *Program) Roles(listed []clingo.Signature, constants Constants) map[clingo.Signature]Role {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	outlines := p.outlines()
	names := dependents(constants.definitions(outlines), constants.Horizon...)
	timed := func(o *outline) bool { return o.part != "base" || mentionsAny(o.text, names) }
	defined, ruled, inBodies, inFormulas := predicateSet{}, predicateSet{}, predicateSet{}, predicateSet{}
	for _, o := range outlines {
		defined.add(o.defines)
		if len(o.defines) > 0 && (!o.fact || timed(o)) && o.node.Kind() == clingo.RuleNode {
			ruled.add(o.defines)
		}
		for _, atom := range o.temporal {
			inBodies.add(o.uses)
			inFormulas.add(formulaPredicates(atom))
		}
	}
	inputs, foreign := predicateSet{}, predicateSet{}
	for _, predicate := range listed {
		inputs[predicate], foreign[predicate] = !ruled[predicate], !defined[predicate]
	}
	available := maps.Clone(inputs)
	maps.DeleteFunc(available, func(_ clingo.Signature, input bool) bool { return !input })
	maps.DeleteFunc(foreign, func(_ clingo.Signature, is bool) bool { return !is })
	if p.Kind != Fixed {
		available[p.Kind.LastPoint(0).Signature()] = true
	}
	grow(outlines, available, func(o *outline) predicates {
		if slices.ContainsFunc(o.needs, func(need clingo.Signature) bool { return !available[need] }) {
			return nil
		}
		return o.defines
	})
	changing := influenced(outlines, foreign, func(o *outline) bool { return timed(o) || !o.fact && (o.guesses || o.node.Kind() != clingo.RuleNode) })
	roles := map[clingo.Signature]Role{}
	for _, predicate := range listed {
		withoutTime := predicate
		withoutTime.Arity--
		certain := p.Kind == Telingo || inFormulas[withoutTime]
		roles[predicate] = Role{
			Input: inputs[predicate] || !available[predicate], Defined: defined[predicate], Extensible: !ruled[predicate],
			Timeless: !certain && !changing[predicate] && available[predicate], Doubtful: !certain && inBodies[predicate],
		}
	}
	return roles
}

// Shown returns the predicates that #show names. Without such a statement all are shown.
func (p *Program) Shown() (shown []clingo.Signature, all bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	all = true
	for _, statement := range p.statements {
		if statement.Kind() == clingo.ShowSignatureNode {
			shown, all = append(shown, signatureOf(statement)), false
		}
	}
	return slices.DeleteFunc(shown, func(s clingo.Signature) bool { return s.Name == "" }), all
}

// signatureOf reads a #show or #defined statement.
func signatureOf(statement clingo.Node) clingo.Signature {
	return clingo.Signature{
		Name: statement.Text(clingo.AttrName), Arity: statement.Number(clingo.AttrArity), Negative: statement.Number(clingo.AttrPositive) == 0,
	}
}

// Declared returns the predicates of the #defined statements, or else the place
// of the first statement that a file of facts cannot have.
func (p *Program) Declared() (declared []clingo.Signature, offender clingo.Position) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, statement := range p.statements {
		switch statement.Kind() {
		case clingo.DefinedNode:
			declared = append(declared, signatureOf(statement))
		case clingo.RuleNode:
			if len(statement.List(clingo.AttrBody)) > 0 || statement.Child(clingo.AttrHead).Kind() != clingo.LiteralNode || derivesNothing(statement) {
				return nil, statement.Position()
			}
		case clingo.ProgramNode:
			if statement.Text(clingo.AttrName) != "base" {
				return nil, statement.Position()
			}
		case clingo.DefinitionNode, clingo.ShowSignatureNode:
		default:
			return nil, statement.Position()
		}
	}
	return declared, clingo.Position{}
}
