package parallel_test

import (
	"context"
	"fmt"

	"overhaul/engine/parallel"
)

func ExampleEach() {
	squares := make([]int, 5)
	err := parallel.Each(parallel.WithWorkers(context.Background(), 2), len(squares), nil, func(i int) error {
		squares[i] = i * i
		return nil
	})
	fmt.Println(squares, err)
	// Output: [0 1 4 9 16] <nil>
}
