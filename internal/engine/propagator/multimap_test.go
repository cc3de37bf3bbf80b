package propagator

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachKeyHasItsEntriesWithTheLastFirst(t *testing.T) {
	m := newMultimap(4, func(add func(int32, byte)) {
		for i, key := range []int32{3, 0, 3, 1, 0, 3} {
			add(key, "abcdef"[i])
		}
	})
	for key, expected := range []string{"eb", "d", "", "fca", "", ""} {
		assert.Equal(t, expected, string(m.of(int32(key))), key)
	}
}
