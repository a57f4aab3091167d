package model

import (
	"slices"
	"strconv"
)

// Fit says where a scenario's life came from, and how sure the records were of it.
type Fit struct {
	Source string   // the records and the model, in words
	Note   string   // where the study assumes what the fit did not
	Keys   []string // the fields that were fitted
	// Values has a number for each key in every row. The first row is the estimate, and the others lie
	// around the edge of its 95% confidence region.
	Values [][]float64
}

const maxFitRows = 200

func (fit *Fit) describe(f *form) {
	f.text(&fit.Source, Field{Key: "fit.source", Label: "Fitted to", Blank: "none", Hidden: true,
		Help: "The records that the life was fitted to."})
	f.text(&fit.Note, Field{Key: "fit.note", Label: "Caveat", Blank: "none", Hidden: true,
		Help: "Where the study assumes what the fit did not. It is shown as a warning."})
	f.names(&fit.Keys, Field{Key: "fit.keys", Label: "Fitted keys", Blank: "none", Hidden: true,
		Help: "The fields that were fitted."})
	rows := make([]string, min(len(fit.Values), maxFitRows))
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	f.matrix(&fit.Values, Field{Key: "fit.values", Label: "Fitted values", Range: anyAmount, Blank: "none", Hidden: true, Rows: rows, Columns: slices.Clone(fit.Keys),
		Help: "The estimate, then the edge of its 95% confidence region: a row of fit.keys each."})
}
