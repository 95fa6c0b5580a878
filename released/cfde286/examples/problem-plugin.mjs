// A magnetic Laplacian with a constant vector potential: complex, with its zero away from the origin.
//   symgrid solve -plugin problem-plugin.mjs -problem_type magnetic -problem_potential 0.5
export default ({ BlockSymbol, toeplitz }) => ({
  name: 'my-problems',
  problems: [
    {
      name: 'magnetic',
      help: 'the five-point Laplacian with a phase on each edge, and a point source',
      options: {
        n: { type: 'integer', min: 1, default: 63, help: 'points in each direction' },
        potential: { type: 'number', default: 0.3, help: 'the phase of a step in the first direction' },
      },
      create({ n, potential }) {
        const [second, one] = [BlockSymbol.scalar([-1, 2, -1]), BlockSymbol.scalar([1])];
        const operator = toeplitz(second.tensor(one).plus(one.tensor(second)).modulate([potential, 0]), n);
        const centre = Math.floor(operator.size / 2) * (operator.complex ? 2 : 1);
        return { operator, rhs: (index) => (index === centre ? 1 : 0) };
      },
    },
  ],
});
