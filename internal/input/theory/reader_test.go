package theory

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func readAll(t clingotest.T, store *formula.Store, text string) ([]Constraint, error) {
	control := clingotest.Control(t)
	clingotest.Ground(t, control, Definition()+text)
	return NewReader(store).Read(control.TheoryAtoms(), nil)
}

func readOne(t clingotest.T, store *formula.Store, atom string) Constraint {
	constraints, err := readAll(t, store, ":- not "+atom+".")
	require.NoError(t, err, atom)
	require.Len(t, constraints, 1, atom)
	return constraints[0]
}

func TestAPrintedFormulaIsReadWithItsMeaning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, name := formulatest.Generator{T: t, Store: store, Slots: 2, Windows: 3}.Either(3)
		atom := fmt.Sprintf("&%s{ %s }", name, formulatest.ForClingo(store, f))
		element := readOne(t, store, atom).Elements[0]
		var slots []int
		for _, symbol := range element.Atoms {
			slots = append(slots, int(symbol.String()[0]-'a'))
		}
		read := store.Rename(element.Formula, slots)
		for trace := range formulatest.Traces(2, 2) {
			for on, time := store.On(trace), 0; time <= 2; time++ {
				require.Equal(t, on.Holds(f, time), on.Holds(read, time), atom)
			}
		}
	})
}

func TestOperatorsBindAsTheirBracketsSay(t *testing.T) {
	for bare, bracketed := range map[string]string{
		"&tel{ a | b & c }":            "&tel{ a | (b & c) }",
		"&tel{ ~ a >? b & c }":         "&tel{ ((~ a) >? b) & c }",
		"&tel{ a -> b -> c }":          "&tel{ (a -> b) -> c }",
		"&tel{ a ;> b ;> c }":          "&tel{ a ;> (b ;> c) }",
		"&tel{ >* a -> >? b }":         "&tel{ (>* a) -> (>? b) }",
		"&del{ a -> b -> c }":          "&del{ a -> (b -> c) }",
		"&del{ * a + b ;; c .>? d }":   "&del{ (((* a) + b) ;; c) .>? d }",
		"&del{ ? a & b .>* c .>? ~d }": "&del{ (? (a & b)) .>* (c .>? (~ d)) }",
	} {
		store := formula.NewStore()
		assert.Equal(t, readOne(t, store, bracketed).Elements, readOne(t, store, bare).Elements, bare)
	}
}

func TestArgumentsAreTheTermsThatClingoMakes(t *testing.T) {
	for _, term := range []string{`1-2-3`, `2+3*4`, `-3**2`, `2**3**0`, `-7\3`, `-7/2`, `3^1`, `~3`, `"a \"b\"\n"`, `(1,(x,))`, `()`, `-f(-g)`, `#inf`} {
		for _, name := range []string{Del, Tel} {
			atoms := readOne(t, formula.NewStore(), fmt.Sprintf("&%s{ -p(%s) }", name, term)).Elements[0].Atoms
			assert.Equal(t, clingotest.Plain(t, "-p("+term+").")[0], clingotest.Text(atoms), "%s in &%s", term, name)
		}
	}
}

func TestInstancesOfARuleShareTheirShapeButNotTheirKey(t *testing.T) {
	constraints, err := readAll(t, formula.NewStore(), ":- not &tel(X+1){ p(X) >? p(2) }, X = 0..2.")
	require.NoError(t, err)
	byTime := map[int]Element{}
	for _, c := range constraints {
		byTime[c.Time] = c.Elements[0]
	}
	assert.Equal(t, "p(0) p(2)", clingotest.Text(byTime[1].Atoms))
	assert.Equal(t, byTime[1].Formula, byTime[2].Formula)
	assert.NotEqual(t, byTime[1].Key(), byTime[2].Key())
	assert.Equal(t, "p(2)", clingotest.Text(byTime[3].Atoms), "atoms that coincide have one slot")
}

func TestEachAtomIsReadOnceUnlessItIsForgotten(t *testing.T) {
	control, reader := clingotest.Control(t), NewReader(formula.NewStore())
	read := func() []Constraint {
		constraints, err := reader.Read(control.TheoryAtoms(), nil)
		require.NoError(t, err)
		return constraints
	}
	clingotest.Ground(t, control, Definition()+"#theory other { t {}; &x/0 : t, body }. :- &x{ 1 }. :- &tel{ a }. #program step(n). :- &tel(n){ b }.")
	require.Len(t, read(), 1)
	assert.False(t, reader.HasUnread(control.TheoryAtoms()))
	clingotest.Step(t, control, 4)
	assert.True(t, reader.HasUnread(control.TheoryAtoms()))
	later := read()
	require.Len(t, later, 1)
	assert.Equal(t, 4, later[0].Time)
	reader.Forget(later)
	assert.Equal(t, later, read())
}

func TestWhatIsNoFormulaIsRefused(t *testing.T) {
	for atom, cause := range map[string]string{
		"&del{ * a }": "is a path", "&tel{ &t }": "unknown constant", "&del{ 3 }": "not an atom", "&del{ a, b }": "one formula",
		"&del(x){ a }": "must be an integer", `&del{ p(1\0) }`: "undefined", "&tel{ a && b }": "f & g",
	} {
		_, err := readAll(t, formula.NewStore(), ":- not "+atom+".")
		assert.ErrorContains(t, err, cause, atom)
	}
}
