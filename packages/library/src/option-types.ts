// Made from the declarations by `npm run snapshots`.
import type { BlockSymbol, FileInput, SymbolFunction } from '@symgrid/sdk';

/** The options by their most general names. A plugin adds its own: `declare module 'symgrid' { interface OptionTypes … }`. */
export interface OptionTypes {
  /** the instructions that the kernels are made of; by default the fastest that can run here */
  readonly kernels?: 'auto' | 'avx512' | 'avx2' | 'wasm';
  /** stop when ‖b − Ax‖₂ ≤ atol; default 1e-50 */
  readonly ksp_atol?: number;
  /** the interval LOW,HIGH; by default 0.1 to 1.1 times the largest eigenvalue of MA */
  readonly ksp_chebyshev_eigenvalues?: number | readonly number[];
  /** A,B,C,D: the interval is B to D times the largest eigenvalue; A and C weigh the least, which counts as 0 */
  readonly ksp_chebyshev_esteig?: number | readonly number[] | true;
  /** print why the solve ended */
  readonly ksp_converged_reason?: boolean | string;
  /** give up when the residual has grown this many times; default 10000 */
  readonly ksp_divtol?: number;
  /** make a solve that does not converge an error */
  readonly ksp_error_if_not_converged?: boolean;
  /** start again after this many iterations; default 30 */
  readonly ksp_gmres_restart?: number;
  /** accepted for PETSc's sake: a first guess that is given is used */
  readonly ksp_initial_guess_nonzero?: boolean;
  /** give up after this many iterations; default 10000 */
  readonly ksp_max_it?: number;
  /** print the residual norm at each iteration */
  readonly ksp_monitor?: boolean | string;
  /** print the residual norm with estimates of the extreme singular values of M A */
  readonly ksp_monitor_singular_value?: boolean | string;
  /** also print ‖b − Ax‖₂, recomputed at each iteration */
  readonly ksp_monitor_true_residual?: boolean | string;
  /** the norm of the residual that is tested; default unpreconditioned */
  readonly ksp_norm_type?: 'unpreconditioned' | 'preconditioned' | 'natural' | 'none';
  /** the weight ω; default 1 */
  readonly ksp_richardson_scale?: number;
  /** stop when ‖b − Ax‖₂ ≤ rtol ‖b‖₂; default 1e-8 */
  readonly ksp_rtol?: number;
  /**
   * the outer method; default cg
   * - `cg`: conjugate gradients, for a definite Hermitian operator and preconditioner
   * - `richardson`: x += ω M (b − A x); with multigrid, one cycle after another
   * - `minres`: minimal residuals, for a Hermitian operator that may be indefinite, with a definite preconditioner
   * - `gmres`: generalised minimal residuals, for any operator and a linear preconditioner
   * - `fgmres`: flexible GMRES, whose preconditioner may change or be nonlinear
   * - `bcgs`: stabilised biconjugate gradients, for any operator and a linear preconditioner
   * - `preonly`: applies the preconditioner once; for a direct solve
   * - `chebyshev`: Chebyshev's iteration, which needs no inner products; PETSc's default smoother
   */
  readonly ksp_type?:
    'cg' | 'richardson' | 'minres' | 'gmres' | 'fgmres' | 'bcgs' | 'preonly' | 'chebyshev' | (string & {});
  /** print the solver as it was set up */
  readonly ksp_view?: boolean | string;
  /** print the Krylov method's estimates of the eigenvalues of M A */
  readonly ksp_view_eigenvalues?: boolean | string;
  /** print where the time went */
  readonly log_view?: boolean | string;
  /** a matrix file: Matrix Market, PETSc binary, MATLAB, Harwell-Boeing, .npy or .npz; FILE:NAME picks a variable */
  readonly matrix?: FileInput;
  /** its unknowns per block, in place of a guess */
  readonly matrix_block_size?: number;
  /** a file with the place of each unknown as a row, from which a grid is found in any order of the unknowns */
  readonly matrix_coordinates?: FileInput;
  /** a file with a whole number for each unknown, which names its physical quantity */
  readonly matrix_fields?: FileInput;
  /** its blocks, elements or nodes in each direction, in place of a guess */
  readonly matrix_grid?: number | readonly number[] | 'none';
  /** complete a matrix that is stored as one triangle; none says that it is triangular */
  readonly matrix_mirror?: 'symmetric' | 'hermitian' | 'none';
  /** a file with vectors of little energy in its columns, for algebraic multigrid */
  readonly matrix_near_null_space?: FileInput;
  /** a file with a basis of its null space, a vector in each column */
  readonly matrix_null_space?: FileInput;
  /** the number of sweeps; by default 1 */
  readonly mg_levels_ksp_max_it?: number;
  /** how a residual reaches the coarser level; by default as the projector says, which is Pᴴ for those built in */
  readonly mg_levels_restriction?: 'transpose' | 'half_weighting' | 'injection';
  /**
   * how a level is smoothed; default auto
   * - `auto`: the cheapest smoother that damps what the coarse level leaves; -ksp_view says which
   * - `richardson`: x += ω (b − A x)
   * - `jacobi`: x += ω D⁻¹(b − A x), with D the diagonal
   * - `block_jacobi`: x += ω D⁻¹(b − A x), with D the block diagonal
   * - `chebyshev`: a polynomial in D⁻¹A that is least on the symbol's high frequencies
   * - `gauss_seidel`: one unknown after another, in their natural order
   * - `sor`: successive over-relaxation: gauss_seidel, with a weight
   * - `ssor`: symmetric SOR: a forward sweep and a backward one
   * - `block_gauss_seidel`: one block after another, in their natural order
   * - `coloured_gauss_seidel`: the blocks of one colour at a time, which vectorises and runs in parallel
   * - `vertex_patch`: overlapping patches of the blocks round each vertex, by colours
   * - `red_black`: the blocks of one colour of a chessboard, and then those of the other
   * - `line`: whole lines of blocks along the last direction, by colours
   * - `plane`: whole planes along the last two directions of three, by colours; each gets one cycle with line relaxation
   * - `vanka`: for a saddle point: solves for each constraint together with the unknowns that it holds
   * - `braess_sarazin`: for a saddle point: solves it with a multiple of the diagonal in place of the velocity block
   */
  readonly mg_levels_smoother?:
    | 'auto'
    | 'richardson'
    | 'jacobi'
    | 'block_jacobi'
    | 'chebyshev'
    | 'gauss_seidel'
    | 'sor'
    | 'ssor'
    | 'block_gauss_seidel'
    | 'coloured_gauss_seidel'
    | 'vertex_patch'
    | 'red_black'
    | 'line'
    | 'plane'
    | 'vanka'
    | 'braess_sarazin'
    | (string & {});
  /** that multiple; default 1.25 */
  readonly mg_levels_smoother_alpha?: number;
  /** more multiplicative sweeps near the sides of a stencil, which bring the rate to the predicted one; default 1 */
  readonly mg_levels_smoother_boundary_sweeps?: number;
  /** a further factor for the constraints; by default 1, but 0.7 if additive or diagonal */
  readonly mg_levels_smoother_constraint_weight?: number;
  /** the degree: products with A in one sweep; default 2 */
  readonly mg_levels_smoother_degree?: number;
  /** keep only the diagonal of the velocities' block of a patch */
  readonly mg_levels_smoother_diagonal?: boolean;
  /**
   * - richardson: the weight; by default two thirds of the limit 2/‖f‖∞, on each level
   * - jacobi: the weight; by default two thirds of the limit 2 min(a₀)ⱼⱼ/‖f‖∞, on each level
   * - block_jacobi: the weight; by default two thirds of the limit 2/λ_max(D⁻¹f), on each level
   * - gauss_seidel, sor, ssor, block_gauss_seidel, coloured_gauss_seidel, vertex_patch, red_black, line, braess_sarazin: the weight; default 1
   * - vanka: the weight; default 0.8
   */
  readonly mg_levels_smoother_omega?: number;
  /**
   * - chebyshev: D is the diagonal, or the block diagonal; default point
   * - coloured_gauss_seidel: solve for a whole block, or for its unknowns in turn; default block
   */
  readonly mg_levels_smoother_patch?: 'point' | 'block';
  /** the symmetric Gauss-Seidel sweeps that stand for the inverse of the Schur complement; default 3 */
  readonly mg_levels_smoother_schur_sweeps?: number;
  /** the blocks from one patch to the next, a power of two; by default 1 */
  readonly mg_levels_smoother_stride?: number;
  /** the direction of a sweep; by default forward on the way down, and its adjoint on the way up */
  readonly mg_levels_smoother_sweep?: 'forward' | 'backward' | 'symmetric';
  /** one colour of patches after another, or all at once, with the mean of their changes to each unknown; default multiplicative */
  readonly mg_levels_smoother_type?: 'multiplicative' | 'additive';
  /** the blocks across a patch; by default 2 */
  readonly mg_levels_smoother_width?: number;
  /** a file with more options, which those given here override */
  readonly options_file?: string;
  /** the central diagonals, the nearest in the Frobenius norm, or the entries under Parzen's window; by default Strang's, unless they decay slowly */
  readonly pc_circulant_type?: 'strang' | 'chan' | 'parzen';
  /** the number of fields, if the unknowns take turns */
  readonly pc_fieldsplit_block_size?: number;
  /** accepted for PETSc's sake: constraints are always looked for */
  readonly pc_fieldsplit_detect_saddle_point?: boolean;
  /** the factors of the block LDU form that are kept; by default full, or diag for a method that needs symmetry */
  readonly pc_fieldsplit_schur_fact_type?: 'diag' | 'lower' | 'upper' | 'full';
  /** what stands for the Schur complement: an inverse from the symbol or the entries, A₁₁ − A₁₀ diag(A₀₀)⁻¹ A₀₁, or A₁₁; default auto */
  readonly pc_fieldsplit_schur_precondition?: 'auto' | 'selfp' | 'a11';
  /** the factor of its inverse in the form diag; default -1 */
  readonly pc_fieldsplit_schur_scale?: number;
  /** how the splits work together; by default schur for a saddle point, and else multiplicative */
  readonly pc_fieldsplit_type?: 'additive' | 'multiplicative' | 'symmetric_multiplicative' | 'schur';
  /** accepted for PETSc's sake */
  readonly pc_gamg_type?: 'agg' | 'classical';
  /** accepted for PETSc's sake */
  readonly pc_hypre_type?: 'boomeramg';
  /** stop coarsening at this many blocks per direction, or fewer; default 3 */
  readonly pc_mg_coarse_n?: number;
  /** the fine blocks to a coarse one, for all directions or for each; by default 2 */
  readonly pc_mg_coarsening_factor?: number | readonly number[];
  /** the shape of a cycle; default v */
  readonly pc_mg_cycle_type?: 'v' | 'w' | 'f';
  /** accepted for PETSc's sake: -mg_levels_up_ options always work */
  readonly pc_mg_distinct_smoothup?: boolean;
  /** none discretises each coarse operator anew, and both makes it R A P; by default R A P, unless the projector has its own */
  readonly pc_mg_galerkin?: boolean | 'both' | 'pmat' | 'mat' | 'none';
  /** the most levels, counting the finest; 2 is the two-grid method */
  readonly pc_mg_levels?: number;
  /** the arithmetic of the cycle; auto takes single where that costs no iterations, with the projector auto or a plugin's; default auto */
  readonly pc_mg_precision?: 'auto' | 'single' | 'double';
  /**
   * how a level is coarsened; default auto
   * - `auto`: designs each level from its symbol; -ksp_view says how
   * - `pz`: the paper's p_z(θ) = (1 + cos θ)(I + (z − 1)eeᵀ/d), in each direction
   * - `bspline`: B-spline interpolation of each component: (1 + cos θ)^(order/2) I, moved to the zero of f
   * - `geometric`: finite elements of the same degree on a coarser mesh
   * - `q1`: finite elements of degree 1 on the same mesh, and from there on coarser meshes
   * - `blackbox`: elements of degree 1 first, and then interpolation whose weights follow the coefficients, so that jumps do no harm
   * - `eigenvector`: smaller blocks on the same grid, following the lowest eigenvectors of f; then as bspline
   * - `compatible`: keeps the symbol's nearly null vectors, such as the gradients of edge elements
   * - `fieldwise`: for a saddle point: each velocity and the pressure between their own nodes
   * - `grouping`: joins pairs of blocks into one and loses nothing; a zero and its mirror point become one zero
   * - `aggregation`: the kernel vectors of f, constant on pairs of blocks in each direction; cheap, and best in a W-cycle
   * - `algebraic`: algebraic multigrid, which needs only the entries: classical, or smoothed aggregation where near null vectors are known
   * - `symbol`: a user's symbol p; a scalar one acts on each component
   */
  readonly pc_mg_projector?:
    | 'auto'
    | 'pz'
    | 'bspline'
    | 'geometric'
    | 'q1'
    | 'blackbox'
    | 'eigenvector'
    | 'compatible'
    | 'fieldwise'
    | 'grouping'
    | 'aggregation'
    | 'algebraic'
    | 'symbol'
    | (string & {});
  /**
   * - pz: fit P to the boundary condition and the grid size, or cut it off as the paper does; default truncate
   * - bspline, symbol: fit P to the boundary condition and the grid size, or cut it off as the paper does; default adapt
   */
  readonly pc_mg_projector_boundary?: 'adapt' | 'truncate';
  /** by default aggregation if there is a near null space, or the matrix is large and like a plain Laplacian */
  readonly pc_mg_projector_coarsening?: 'classical' | 'aggregation';
  /** halve only these directions, counted from 0 */
  readonly pc_mg_projector_directions?: number | readonly number[];
  /** the symbol file of p, with square or rectangular blocks */
  readonly pc_mg_projector_file?: FileInput | BlockSymbol;
  /** halve the grid; if false, a rectangular p only shrinks the blocks; default true */
  readonly pc_mg_projector_halve?: boolean;
  /**
   * - bspline: 2 is linear and 4 is cubic; by default the order of the symbol's zero
   * - eigenvector: the order of the zero to serve; by default the symbol's
   * - compatible: that of the splines whose differences are kept: 2 for curl curl, and 3 for a solid; default 2
   */
  readonly pc_mg_projector_order?: number;
  /** the share of a row's greatest coupling that is strong; by default 0.35, or 0.1 for aggregation */
  readonly pc_mg_projector_threshold?: number;
  /** what z scales: the vector of ones, or the kernel of f at its zero, wherever that lies; default ones */
  readonly pc_mg_projector_vector?: 'ones' | 'kernel';
  /** the coarse block size; by default the dimension of the kernel */
  readonly pc_mg_projector_width?: number;
  /** the weight of the smooth vector; default 3 */
  readonly pc_mg_projector_z?: number | 'auto';
  /** the θ to interpolate exactly, such as pi,0; by default the symbol's zeros */
  readonly pc_mg_projector_zero?: number | readonly number[];
  /** how a residual reaches the coarser level; by default as the projector says, which is Pᴴ for those built in */
  readonly pc_mg_restriction?: 'transpose' | 'half_weighting' | 'injection';
  /** how the levels work together; default multiplicative */
  readonly pc_mg_type?: 'multiplicative' | 'additive' | 'full' | 'kaskade';
  /** add the diffusion that keeps the sweeps of each level stable under convection; by default with the projector auto, or a plugin's */
  readonly pc_mg_upwind?: boolean;
  /** a function (r, z) that puts M r into z; both are Float64Arrays */
  readonly pc_shell_apply?: (r: Float64Array, z: Float64Array) => void;
  /** whether z is linear in r; default true */
  readonly pc_shell_linear?: boolean;
  /** whether M is Hermitian; default true */
  readonly pc_shell_symmetric?: boolean;
  /** sweep backward only */
  readonly pc_sor_backward?: boolean;
  /** sweep forward only */
  readonly pc_sor_forward?: boolean;
  /** the number of sweeps; default 1 */
  readonly pc_sor_its?: number;
  /** the weight; default 1 */
  readonly pc_sor_omega?: number;
  /** sweep forward and then backward, as is done by default */
  readonly pc_sor_symmetric?: boolean;
  /**
   * the preconditioner; default mg
   * - `mg`: multigrid, from a projector and a smoother on each level
   * - `none`: no preconditioning
   * - `jacobi`: the inverse of the diagonal
   * - `pbjacobi`: the inverse of the block diagonal
   * - `sor`: sweeps of successive over-relaxation from zero; symmetric by default
   * - `cholesky`: the same as lu
   * - `shell`: a user's function, given in code
   * - `lu`: a sparse direct solve of any matrix: LU with pivoting, or Cholesky if it is definite
   * - `ilu`: incomplete LU, with no fill
   * - `bjacobi`: the same as ilu, which PETSc's block Jacobi is in one process
   * - `redundant`: the same as lu, which every rank does for itself
   * - `svd`: lu for a singular matrix: an unknown without a pivot is set to zero
   * - `fieldsplit`: a solver for each field, under the prefixes -fieldsplit_0_, -fieldsplit_1_, … or -fieldsplit_; the default for a saddle point
   * - `icc`: incomplete Cholesky, with no fill, for a definite Hermitian matrix
   * - `gamg`: mg with the projector algebraic, whatever the matrix's structure
   * - `hypre`: mg with the projector algebraic, whatever the matrix's structure
   * - `circulant`: the inverse of a circulant near the matrix, by FFT; a direct solve of a periodic problem
   * - `tau`: the inverse of the τ matrix of the symbol, by sine transforms; a direct solve of the 5-point Laplacian
   */
  readonly pc_type?:
    | 'mg'
    | 'none'
    | 'jacobi'
    | 'pbjacobi'
    | 'sor'
    | 'cholesky'
    | 'shell'
    | 'lu'
    | 'ilu'
    | 'bjacobi'
    | 'redundant'
    | 'svd'
    | 'fieldsplit'
    | 'icc'
    | 'gamg'
    | 'hypre'
    | 'circulant'
    | 'tau'
    | (string & {});
  /** let a plugin's components replace earlier ones of the same name */
  readonly plugin_override?: boolean;
  /** the diffusion in each direction; one number is that of the last; default 1 */
  readonly problem_anisotropy?: number | readonly number[];
  /**
   * - fem: the boundary condition; toeplitz cuts the symbol's matrix off; default dirichlet
   * - staggered_dg, laplace_fd, bspline, elasticity, interior_penalty, curl_curl, fractional, toeplitz, formula, symbol: the boundary condition; toeplitz cuts the symbol's matrix off; default toeplitz
   */
  readonly problem_bc?: 'toeplitz' | 'dirichlet' | 'periodic' | 'neumann';
  /**
   * - fem: k in −∇·(k∇u): a .npy file or an array with a number for each element, or in code a function of (x, y, z)
   * - laplace_fd: k in −∇·(k∇u): a .npy file or an array with a number for each point, or in code a function on the unit cube
   */
  readonly problem_coefficient?:
    FileInput | number | ArrayLike<unknown> | ((x: number, y: number, z: number) => number | boolean);
  /** c; default 100 */
  readonly problem_coupling?: number;
  /** the polynomial degree; default 2 */
  readonly problem_degree?: number;
  /**
   * - convection_diffusion: ν; default 1
   * - integro_differential: δ; default 0.1
   */
  readonly problem_diffusion?: number;
  /** the number of space dimensions; default 2 */
  readonly problem_dim?: number;
  /** Q2 velocities with Q1 pressures, or differences on a staggered grid; default taylor_hood */
  readonly problem_element?: 'taylor_hood' | 'mac';
  /** in code, the exact solution as a function of (x, y, z), to report the L² error against */
  readonly problem_exact?: (x: number, y: number, z: number) => number;
  /** how many times as long the last element of each direction is as the first; they grow by a constant factor */
  readonly problem_grading?: number | readonly number[];
  /** the ends of the elements, ascending: .npy files with commas between them, or lists; one for each direction, or for all */
  readonly problem_grid_lines?: FileInput | ArrayLike<number> | readonly (FileInput | ArrayLike<number>)[];
  /** Lamé's first parameter; default 1 */
  readonly problem_lambda?: number;
  /** the box's sides; by default elements have length 1, but with a source, a coefficient, a grading or a mask the box is the unit cube */
  readonly problem_length?: number | readonly number[];
  /** the elements that make up the domain, marked by 1 or true, in the forms of the coefficient */
  readonly problem_mask?:
    FileInput | number | ArrayLike<unknown> | ((x: number, y: number, z: number) => number | boolean);
  /**
   * - fem, staggered_dg, laplace_fd, bspline, interior_penalty: σ in −Δu + σu; default 0
   * - curl_curl: σ, for elements of length 1; default 0.0001
   * - convection_diffusion: σ; default 0
   * - stokes: σ, as a step in time gives; default 0
   * - fractional: the multiple of u that is added, as in a time step; default 0
   */
  readonly problem_mass?: number;
  /** the shear modulus; default 1 */
  readonly problem_mu?: number;
  /** blocks (elements) in each direction, or one number for all; default 63 */
  readonly problem_n?: number | readonly number[];
  /** where the nodes of an element lie; default equispaced */
  readonly problem_nodes?: 'equispaced' | 'lobatto';
  /**
   * - laplace_fd: the order of accuracy, an even number; default 2
   * - fractional: α; 2 is the Laplacian; default 1.5
   */
  readonly problem_order?: number;
  /** η in (η/h) ∫ [u][v] on each face, and twice that on a Dirichlet wall; by default (degree + 1)² */
  readonly problem_penalty?: number;
  /** ℓ; default 0.1 */
  readonly problem_range?: number;
  /** the differences for w·∇u; default upwind */
  readonly problem_scheme?: 'upwind' | 'central';
  /** b = A x for this x: uniform on [0, 1), or the paper's half sine wave over the whole vector; default random */
  readonly problem_solution?: 'random' | 'sine';
  /**
   * - fem, staggered_dg, interior_penalty: the source s: "sine" for a known smooth solution, a number, or in code a function of (x, y, z)
   * - convection_diffusion: a source with a known smooth solution on the unit cube; without a source the grid spacing is 1
   * - stokes: a lid-driven cavity, or a known smooth vortex, on the unit cube; without one the cells have length 1
   */
  readonly problem_source?: 'sine' | number | ((x: number, y: number, z: number) => number) | 'sine' | 'cavity';
  /**
   * the system to solve; default fem
   * - `fem`: the Laplacian with Lagrange finite elements Q_degree, or diffusion with a coefficient, on a graded or cut grid
   * - `staggered_dg`: the pressure system of the staggered discontinuous Galerkin method
   * - `laplace_fd`: the Laplacian by central differences, with spacing 1
   * - `bspline`: the Laplacian with uniform B-splines of the greatest smoothness
   * - `elasticity`: linear elasticity with Lagrange finite elements; each node holds its displacement
   * - `interior_penalty`: the Laplacian by the symmetric interior penalty method
   * - `curl_curl`: ∇×∇×u + σu with Nédélec's edge elements of the lowest order; a block holds the edges that end at its vertex
   * - `convection_diffusion`: −νΔu + w·∇u + σu by finite differences, with u = 0 on the boundary
   * - `stokes`: −νΔu + σu + ∇p = s with ∇·u = 0, in a closed box
   * - `fractional`: Riesz diffusion, the sum of −∂^α/∂|x|^α over the directions, by fractional centred differences with spacing 1
   * - `integro_differential`: the pair −Δu + c(u − K∗v) and −δΔv + c(v − K∗u), with K ∝ exp(−|x|/ℓ), by differences; the longest side is 1
   * - `toeplitz`: a user's dense Toeplitz matrix, by its first column
   * - `formula`: the dense Toeplitz or circulant matrix of a function f(θ)
   * - `symbol`: the Toeplitz or circulant matrix of a user's symbol
   * - `matrix`: a user's matrix, whose grid and symbol are found from its entries
   */
  readonly problem_type?:
    | 'fem'
    | 'staggered_dg'
    | 'laplace_fd'
    | 'bspline'
    | 'elasticity'
    | 'interior_penalty'
    | 'curl_curl'
    | 'convection_diffusion'
    | 'stokes'
    | 'fractional'
    | 'integro_differential'
    | 'toeplitz'
    | 'formula'
    | 'symbol'
    | 'matrix'
    | (string & {});
  /** ν; default 1 */
  readonly problem_viscosity?: number;
  /** w in each direction, or one number for all; default 1 */
  readonly problem_wind?: number | readonly number[];
  /** a uniform load: every entry of b is this, in place of b = A x */
  readonly rhs_constant?: number;
  /** the seed of the random solution; default 1 */
  readonly seed?: number;
  /** a symbol file, in JSON or YAML */
  readonly symbol?: FileInput | BlockSymbol;
  /** f on [−π, π], as a formula in t, or in t1, t2 and t3 */
  readonly symbol_formula?: string | SymbolFunction;
  /** the most threads to use; by default one for each core that the process may use, or one under MPI */
  readonly threads?: number;
  /** the size of the blocks that the arrays hold in their last two dimensions */
  readonly toeplitz_block_size?: number;
  /** the column holds all 2n − 1 offsets in each direction, with 0 in the middle */
  readonly toeplitz_centred?: boolean;
  /** a file with the first column, in any format of -rhs; an array of 2 or 3 dimensions has that many levels */
  readonly toeplitz_column?: FileInput | ArrayLike<number>;
  /** a file with the first row; by default the conjugate of the column */
  readonly toeplitz_row?: FileInput | ArrayLike<number>;
}
