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

	// Draws are weighted draws from the posterior, across which package engine gives its advice. There may be none.
	// A row holds a position in Models counted from 1, a weight, and five parameters.
	Draws   [][]float64
	Models  []string // that of the estimate, and then the others of the Draws
	Horizon float64  // the longest time that the advice lets a unit stay in service
}

const (
	maxFitRows  = 200
	maxFitDraws = 1000
)

var drawColumns = []string{"model", "weight", "p1", "p2", "p3", "p4", "p5"}

// rowNumbers name the rows of both matrices.
var rowNumbers = func() []string {
	rows := make([]string, maxFitDraws)
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	return rows
}()

func (fit *Fit) isBlank() bool {
	lists := len(fit.Keys) + len(fit.Values) + len(fit.Draws) + len(fit.Models)
	return lists == 0 && fit.Source == "" && fit.Note == "" && fit.Horizon == 0
}

func (fit *Fit) describe(f *form) {
	if !f.reaches("fit") || f.skipSound && fit.isBlank() {
		return
	}
	f.text(&fit.Source, Field{Key: "fit.source", Label: "Fitted to", Blank: "none", Optional: true, Hidden: true,
		Help: "The records that the life was fitted to."})
	f.text(&fit.Note, Field{Key: "fit.note", Label: "Caveat", Blank: "none", Optional: true, Hidden: true,
		Help: "Where the study assumes what the fit did not. It is shown as a warning."})
	f.names(&fit.Keys, Field{Key: "fit.keys", Label: "Fitted keys", Blank: "none", Optional: true, Hidden: true,
		Help: "The fields that were fitted."})
	f.matrix(&fit.Values, Field{Key: "fit.values", Label: "Fitted values", Range: anyAmount, Blank: "none",
		Optional: true,
		Hidden:   true, Rows: slices.Clip(rowNumbers[:min(len(fit.Values), maxFitRows)]),
		Columns: slices.Clone(fit.Keys),
		Help:    "The estimate, then the edge of its 95% confidence region: a row of fit.keys each."})
	f.number(&fit.Horizon, Field{Key: "fit.horizon", Label: "Horizon", Unit: Time, Range: positive, Blank: "none",
		Optional: true,
		Hidden:   true, Help: "The advice prices running to failure as keeping a unit this long at most."})
	f.names(&fit.Models, Field{Key: "fit.models", Label: "Models", Blank: "none", Optional: true, Hidden: true,
		Help: "The model of the estimate, and the others that the records allow."})
	f.matrix(&fit.Draws, Field{Key: "fit.draws", Label: "Draws", Range: anyAmount, Blank: "none", Optional: true,
		Hidden: true,
		Rows:   slices.Clip(rowNumbers[:min(len(fit.Draws), maxFitDraws)]), Columns: drawColumns,
		Help: "Lives that the records allow: a place in fit.models, a weight, and parameters."})
}

func (fit Fit) clone() Fit {
	fit.Keys = slices.Clone(fit.Keys)
	fit.Values = cloneMatrix(fit.Values)
	fit.Draws = cloneMatrix(fit.Draws)
	fit.Models = slices.Clone(fit.Models)
	return fit
}
