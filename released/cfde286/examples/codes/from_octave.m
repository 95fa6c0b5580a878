n = 99; line = spdiags(ones(n, 1) * [-1 2 -1], -1:1, n, n);
[X, Y] = meshgrid(linspace(-1, 1, n)); inside = find(X.^2 + Y.^2 < 1);
A = kron(line, speye(n)) + kron(speye(n), line); A = A(inside, inside);
b = ones(size(inside)); xyz = [X(inside), Y(inside)];

save('-v7', 'system.mat', 'A', 'b', 'xyz');
assert(system('symgrid solve -matrix system.mat -matrix_coordinates system.mat:xyz -o x.txt') == 0);
x = load('x.txt');
assert(norm(x - A \ b) < 1e-7 * norm(x));
