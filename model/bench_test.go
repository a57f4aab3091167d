package model_test

import (
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

func BenchmarkWithAndValidate(b *testing.B) {
	coupler, _ := presets.Load("coupler")
	for name, s := range map[string]*model.Scenario{"numbers": decode(b, bench), "formulas": coupler} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				edited, err := s.With(model.Setting{Key: "life.scale", Value: model.Number(300)}, model.Setting{Key: "cost.preventive", Value: model.Number(900)})
				if err != nil || edited.Validate() != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkField(b *testing.B) {
	s := decode(b, bench)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := s.Field("cost.preventive"); err != nil {
			b.Fatal(err)
		}
	}
}
