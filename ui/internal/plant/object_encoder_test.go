package plant

import (
	"encoding/json"
	"math"
	"testing"
)

func TestListsInChunksAreWhatTheStandardEncoderWrites(t *testing.T) {
	type head struct{ Name string }
	for _, n := range []int{0, 1, 256, 257, 1000} {
		rows := make([]int, n)
		for i := range rows {
			rows[i] = i
		}
		object := newObjectEncoder(head{"a}"})
		addList(object, "Rows", rows, same)
		want := must(json.Marshal(struct {
			head
			Rows []int
		}{head{"a}"}, rows}))
		if got := must(object.finish()); string(got) != string(want) {
			t.Errorf("%d rows: got %.80s", n, got)
		}
	}
	object := newObjectEncoder(head{})
	addList(object, "Rows", []float64{math.NaN()}, same)
	if _, err := object.finish(); err == nil {
		t.Error("a NaN was written")
	}
}
