package result

import (
	"bytes"
	"encoding/json"
)

// PlainJSON leaves the operators of formulas readable.
func PlainJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}
