package sheet

import (
	"context"

	"overhaul/model/budget"
)

// Estimates of memory, with the room that a growing slice leaves and with what a reader makes of each row.
const (
	bytesPerCell = 16
	bytesPerRow  = 200
	bytesPerText = 3
	bytesPerXML  = 20 // of a part that is decoded whole
)

// growth claims memory for a table that may come to far more than its file, as a workbook or a page with spans may.
type growth struct {
	ctx     context.Context
	claimed int64
}

// to claims room for some cells and some bytes of text, a megabyte at a time.
func (g *growth) to(cells, text int) error {
	need := int64(cells)*bytesPerCell + int64(text)*bytesPerText
	if need <= g.claimed {
		return nil
	}
	g.claimed = need + 1<<20
	return budget.Claim(g.ctx, budget.Input, g.claimed)
}

// claim asks for the memory that reading a table's rows will take.
func (t *Table) claim(ctx context.Context) error {
	return budget.Claim(ctx, budget.Input, int64(len(t.text))+4*int64(len(t.starts))+bytesPerRow*int64(t.Len()))
}
