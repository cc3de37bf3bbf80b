package drawing

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const awkward = `p("<b>&amp;\")`

// sample has a loop, an edge back, and one that passes a layer.
var sample = Graph{
	Title: "title " + awkward,
	Nodes: []Node{{Circle, "first"}, {Bare, "second"}, {DoubleCircle, "third\x01"}},
	Edges: []Edge{{From: 0, To: 0, Label: "loop"}, {From: 0, To: 1, Label: awkward}, {From: 1, To: 2}, {From: 2, To: 0, Label: "back"}, {From: 0, To: 2, Label: "past"}},
}

func TestSVGIsWellFormedAndHasEveryLabelAsText(t *testing.T) {
	picture := SVG([]Graph{sample})
	var texts []string
	for decoder := xml.NewDecoder(strings.NewReader(picture)); ; {
		token, err := decoder.Token()
		if err != nil {
			require.ErrorIs(t, err, io.EOF)
			break
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	assert.Subset(t, texts, []string{sample.Title, "first", "second", "third\uFFFD", "loop", awkward, "back", "past"})
	assert.NotContains(t, picture, "NaN")
}

func TestDOTEscapesLabelsAndKeepsGraphsApart(t *testing.T) {
	text := DOT([]Graph{sample, sample})
	assert.Contains(t, text, `n0_0 -> n0_1 [label="p(\"<b>&amp;amp;\\\")"];`)
	assert.Contains(t, text, `n1_2 -> n1_0 [label="back"];`)
}

func TestWrappingLosesNothing(t *testing.T) {
	for _, text := range []string{"", strings.Repeat("word ", 60), strings.Repeat("ä", 200)} {
		joined := ""
		for _, line := range wrapped(text) {
			line = strings.TrimPrefix(line, Indent)
			assert.LessOrEqual(t, len([]rune(line)), captionWidth)
			joined += line
		}
		assert.Equal(t, text, joined)
	}
}
