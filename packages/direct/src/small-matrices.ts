// Complex vectors and matrices (by rows) of a few entries, with real and imaginary parts in turn.

/** The Euclidean norm of a vector. */
export function norm(vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += vector[k] * vector[k];
  return Math.sqrt(sum);
}

/** Adds `factor` times `vector` to `sum`. */
export function accumulate(sum: Float64Array, vector: Float64Array, factor: number): void {
  for (let k = 0; k < sum.length; k++) sum[k] += factor * vector[k];
}

/** A matrix times a vector. */
export function apply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const width = vector.length;
  const result = new Float64Array((2 * matrix.length) / width);
  for (let row = 0, at = 0; row < result.length; row += 2) {
    for (let c = 0; c < width; c += 2, at += 2) {
      result[row] += matrix[at] * vector[c] - matrix[at + 1] * vector[c + 1];
      result[row + 1] += matrix[at] * vector[c + 1] + matrix[at + 1] * vector[c];
    }
  }
  return result;
}

/** Solves $U v = b$ in place, for the upper triangle $U$ of a matrix. */
export function backSubstitute(matrix: Float64Array, b: Float64Array): Float64Array {
  const width = b.length;
  for (let i = width - 2; i >= 0; i -= 2) {
    const at = (i / 2) * width;
    let re = b[i];
    let im = b[i + 1];
    for (let c = i + 2; c < width; c += 2) {
      re -= matrix[at + c] * b[c] - matrix[at + c + 1] * b[c + 1];
      im -= matrix[at + c] * b[c + 1] + matrix[at + c + 1] * b[c];
    }
    const square = matrix[at + i] ** 2 + matrix[at + i + 1] ** 2;
    b[i] = (re * matrix[at + i] + im * matrix[at + i + 1]) / square;
    b[i + 1] = (im * matrix[at + i] - re * matrix[at + i + 1]) / square;
  }
  return b;
}

/** Takes from column `c` of a matrix its part along the unit column `along` of `basis`, and records its size in `parts`. */
function takeAlong(
  matrix: Float64Array,
  c: number,
  basis: Float64Array,
  along: number,
  weights: readonly number[],
  parts: Float64Array,
): void {
  const width = matrix.length / weights.length;
  let re = 0;
  let im = 0;
  for (let row = 0, at = 0; row < weights.length; row++, at += width) {
    const square = weights[row] * weights[row];
    re += square * (basis[at + along] * matrix[at + c] + basis[at + along + 1] * matrix[at + c + 1]);
    im += square * (basis[at + along] * matrix[at + c + 1] - basis[at + along + 1] * matrix[at + c]);
  }
  for (let at = 0; at < matrix.length; at += width) {
    matrix[at + c] -= re * basis[at + along] - im * basis[at + along + 1];
    matrix[at + c + 1] -= re * basis[at + along + 1] + im * basis[at + along];
  }
  parts[(along / 2) * width + c] = re;
  parts[(along / 2) * width + c + 1] = im;
}

/**
 * Makes the columns of a matrix orthonormal in place, by modified Gram-Schmidt with a weight for each row. Returns the
 * triangular $R$, with a real diagonal, such that the old matrix is the new one times $R$.
 */
export function orthonormalise(matrix: Float64Array, weights: readonly number[]): Float64Array {
  const width = matrix.length / weights.length;
  const triangle = new Float64Array((width * width) / 2);
  for (let c = 0; c < width; c += 2) {
    for (let k = 0; k < c; k += 2) takeAlong(matrix, c, matrix, k, weights, triangle);
    const length = Math.sqrt(
      weights.reduce(
        (sum, w, row) => sum + w * w * (matrix[row * width + c] ** 2 + matrix[row * width + c + 1] ** 2),
        0,
      ),
    );
    triangle[(c / 2) * width + c] = length;
    for (let at = c; at < matrix.length; at += width) {
      matrix[at] /= length;
      matrix[at + 1] /= length;
    }
  }
  return triangle;
}

/** Takes from a matrix its part in the span of an orthonormal `basis` of the same shape, and returns the weights of that. */
export function projectOut(matrix: Float64Array, basis: Float64Array, weights: readonly number[]): Float64Array {
  const width = matrix.length / weights.length;
  const parts = new Float64Array((width * width) / 2);
  for (let c = 0; c < width; c += 2) {
    for (let k = 0; k < width; k += 2) takeAlong(matrix, c, basis, k, weights, parts);
  }
  return parts;
}

/** Multiplies each row of a matrix by its factor, in place. */
export function scaleRows(matrix: Float64Array, factors: readonly number[]): Float64Array {
  const width = matrix.length / factors.length;
  for (let row = 0, at = 0; row < factors.length; row++) for (let c = 0; c < width; c++) matrix[at++] *= factors[row];
  return matrix;
}

/** Multiplies a matrix from the right, in place, by the inverse of a triangle that {@link orthonormalise} returned. */
export function divideColumns(matrix: Float64Array, triangle: Float64Array): void {
  const width = Math.sqrt(2 * triangle.length);
  for (let at = 0; at < matrix.length; at += width) {
    for (let c = 0; c < width; c += 2) {
      let re = matrix[at + c];
      let im = matrix[at + c + 1];
      let entry = c;
      for (let k = at; k < at + c; k += 2, entry += width) {
        re -= matrix[k] * triangle[entry] - matrix[k + 1] * triangle[entry + 1];
        im -= matrix[k] * triangle[entry + 1] + matrix[k + 1] * triangle[entry];
      }
      matrix[at + c] = re / triangle[entry];
      matrix[at + c + 1] = im / triangle[entry];
    }
  }
}

/**
 * Gaussian elimination with partial pivoting, in place, for a square matrix whose entries are of order 1. Returns a
 * function that solves $M v = b$. A pivot that is lost in rounding is raised to rounding, so the result stays finite.
 */
export function eliminate(matrix: Float64Array, size: number): (b: Float64Array) => Float64Array {
  const width = 2 * size;
  const order = Array.from({ length: size }, (_, i) => i);
  const square = (row: number, c: number): number => matrix[row * width + c] ** 2 + matrix[row * width + c + 1] ** 2;
  for (let top = 0; top < size; top++) {
    const c = 2 * top;
    const pivot = top * width;
    let best = top;
    for (let i = top + 1; i < size; i++) if (square(i, c) > square(best, c)) best = i;
    [order[top], order[best]] = [order[best], order[top]];
    for (let j = 0; j < width; j++) {
      const entry = matrix[pivot + j];
      matrix[pivot + j] = matrix[best * width + j];
      matrix[best * width + j] = entry;
    }
    if (square(top, c) < Number.EPSILON ** 2) matrix[pivot + c] = Number.EPSILON;
    const inverse = 1 / square(top, c);
    for (let at = pivot + width; at < matrix.length; at += width) {
      const re = (matrix[at + c] * matrix[pivot + c] + matrix[at + c + 1] * matrix[pivot + c + 1]) * inverse;
      const im = (matrix[at + c + 1] * matrix[pivot + c] - matrix[at + c] * matrix[pivot + c + 1]) * inverse;
      matrix[at + c] = re;
      matrix[at + c + 1] = im;
      for (let j = c + 2; j < width; j += 2) {
        matrix[at + j] -= re * matrix[pivot + j] - im * matrix[pivot + j + 1];
        matrix[at + j + 1] -= re * matrix[pivot + j + 1] + im * matrix[pivot + j];
      }
    }
  }
  return (b) => {
    const v = new Float64Array(width);
    for (let i = 0; i < size; i++) {
      let re = b[2 * order[i]];
      let im = b[2 * order[i] + 1];
      for (let j = 0, at = i * width; j < 2 * i; j += 2, at += 2) {
        re -= matrix[at] * v[j] - matrix[at + 1] * v[j + 1];
        im -= matrix[at] * v[j + 1] + matrix[at + 1] * v[j];
      }
      v[2 * i] = re;
      v[2 * i + 1] = im;
    }
    return backSubstitute(matrix, v);
  };
}

const PHASES = 1024;
const CIRCLE = Float64Array.from({ length: 2 * PHASES }, (_, k) => (k % 2 === 0 ? Math.cos(k) : Math.sin(k - 1)));

/** A source of vectors whose entries have modulus 1 and scattered phases. It is the same on every run. */
export function scatter(): (size: number) => Float64Array {
  let seed = 1;
  return (size) => {
    const vector = new Float64Array(2 * size);
    for (let k = 0; k < vector.length; k += 2) {
      seed = Math.imul(seed, 1664525) + 1013904223;
      const at = 2 * ((seed >>> 20) % PHASES);
      vector[k] = CIRCLE[at];
      vector[k + 1] = CIRCLE[at + 1];
    }
    return vector;
  };
}
