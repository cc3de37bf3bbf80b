package result

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestConstraintsAreSortedByPlaceAndListedOnce(t *testing.T) {
	sorted := SortedConstraints([]Constraint{{"b", 1, 1, "v"}, {"a", 10, 1, "z"}, {"a", 10, 1, "y"}, {"a", 9, 5, "x"}, {"a", 10, 1, "z"}, {Instance: "w"}})
	assert.Equal(t, "[w a:9:5: x a:10:1: z a:10:1: y b:1:1: v]", fmt.Sprint(sorted))
}
