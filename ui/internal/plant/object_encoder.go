package plant

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/ui/internal/report"
)

// objectEncoder writes a JSON object with long lists. It encodes them in chunks on every core, and joins the text once.
type objectEncoder struct {
	parts [][]byte
	err   error // the first
}

// newObjectEncoder starts from the members of a struct, which must have some.
func newObjectEncoder[Struct any](members Struct) *objectEncoder {
	text, err := json.Marshal(members)
	return &objectEncoder{parts: [][]byte{bytes.TrimSuffix(text, []byte("}"))}, err: err}
}

// addList adds a member that holds a row for each item. Its name must need no escapes.
func addList[Item, Row any](object *objectEncoder, name string, items []Item, row func(Item) Row) {
	const itemsInChunk = 256
	chunks := slices.Collect(slices.Chunk(items, itemsInChunk))
	texts := make([][]byte, len(chunks))
	err := parallel.Each(context.Background(), len(chunks), nil, func(i int) error {
		list, err := json.Marshal(report.ListOf(chunks[i], row))
		if err != nil {
			return err
		}
		texts[i] = list[:len(list)-1] // without the closing bracket
		if i > 0 {
			texts[i][0] = ',' // for the opening one
		}
		return nil
	})
	if len(chunks) == 0 {
		texts = [][]byte{[]byte("[")}
	}
	object.err = cmp.Or(object.err, err)
	object.parts = append(object.parts, []byte(`,"`+name+`":`))
	object.parts = append(object.parts, texts...)
	object.parts = append(object.parts, []byte("]"))
}

func (object *objectEncoder) finish() (json.RawMessage, error) {
	if object.err != nil {
		return nil, object.err
	}
	return bytes.Join(append(object.parts, []byte("}")), nil), nil
}

func same[T any](x T) T { return x }
