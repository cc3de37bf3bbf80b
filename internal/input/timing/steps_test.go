package timing

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStepsAreSeparateUnlessOneReachesIntoAnother(t *testing.T) {
	for text, separate := range map[string]bool{
		"p(0). #program step(t). { q(t) }. p(t) :- p(t-1), not q(t).":     true,
		"p(0,a). #program step(t). p(t,X) :- p(t-1,X), not p(t-2,X).":     true,
		"#program step(t). { go(t-1) }. p(t) :- not go(t-1).":             true,
		"#program step(t). { q(t) }. :- not q(t+1).":                      true,
		"#program step(t). { p(t) }. -p(t) :- -p(t-1).":                   true,
		"#program always. { a }. b :- not 'b, a. c' :- a. :- a, not a'.":  true,
		"#program step(t). { go(t-1) }. p(t) :- not go(t).":               false,
		"#program step(t). { q(t) } :- not not q(t+1).":                   false,
		"#program step(t). { q(t) : not q(4) }.":                          false,
		"#program step(t). q(t) :- #count{ T : T = 1..9, not q(T) } > 1.": false,
		"#program step(t). { q(t) }. #external q(t+1).":                   false,
		"#program step(t). { q(t) }. done :- q(t).":                       false,
		"q(3). #program step(t). { q(t) }.":                               false,
		"#program step(t). { p(t) }. -p(t) :- -p(t-1), not p(t).":         false,
		"{ p(0) } :- not p(2). #program check(t). p(t) :- p(t-1).":        false,
	} {
		assert.Equal(t, separate, analysed(t, text).StepsAreSeparate(), text)
	}
}
