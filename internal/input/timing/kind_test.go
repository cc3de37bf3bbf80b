package timing

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKindsAreToldApart(t *testing.T) {
	for text, expected := range map[string]Kind{
		"{ a(0..horizon) }. :- &tel{ a }.": Fixed,
		"{ a }. b :- 'a.":                  Fixed,
		"#program step(t). a(t).":          Incmode,
		"#include <incmode>.":              Incmode,
		"#program always. { a }.":          Telingo,
		"{ a }. :- &tel{ > a }.":           Telingo,
		"a :- &initial.":                   Telingo,
	} {
		assert.Equal(t, expected, analysed(t, text).Kind, text)
	}
}
