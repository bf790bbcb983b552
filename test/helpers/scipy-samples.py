"""Saves one matrix in every way that NumPy and SciPy can, so that the readers meet files they did not write."""
import pickle
import sys

import numpy as np
from scipy import io, sparse

folder = sys.argv[1]
H = np.loadtxt(f"{folder}/H.txt", dtype=np.int64)
good, bad = f"{folder}/good-", f"{folder}/bad-"

for dtype in ["bool", "u1", "i1", ">i2", "u4", "i8", "f2", "f4", ">f8"]:
    np.save(f"{good}{dtype.strip('>')}.npy", H.astype(dtype))
np.save(f"{good}fortran.npy", np.asfortranarray(H))
np.savetxt(f"{good}savetxt.txt", H)
np.savez(f"{good}one.npz", H=H, rate=0.5)
for kind in ["coo", "csr", "csc"]:
    sparse.save_npz(f"{good}{kind}.npz", sparse.coo_matrix(H).asformat(kind), compressed=kind != "csc")
for packed in [False, True]:
    for name, value in [("dense", H * 1.0), ("logical", H > 0), ("sparse", sparse.csc_matrix(H * 1.0)), ("sparse-logical", sparse.csc_matrix(H > 0))]:
        io.savemat(f"{good}{name}-{packed}.mat", {"n": 7, "note": "text", "H": value}, do_compression=packed)
    io.savemat(f"{good}struct-{packed}.mat", {"code": {"z": 3, "note": "text", "none": [], "inner": {"H": H * 1.0}}}, do_compression=packed)
csr, csc = sparse.csr_matrix(H), sparse.csc_matrix(H)
np.savez(f"{good}by-hand-csr.npz", data=csr.data, indices=csr.indices, indptr=csr.indptr, shape=csr.shape)
np.savez_compressed(f"{good}by-hand-csc.npz", H_indices=csc.indices, H_indptr=csc.indptr, H_shape=csc.shape)
np.savez(f"{good}by-hand-coo.npz", row=H.nonzero()[0], col=H.nonzero()[1])
np.savez(f"{good}beside-pickle.npz", H=H, settings=np.array({"z": 3}))
np.save(f"{good}pairs.npy", np.argwhere(H))
io.mmwrite(f"{good}array.mtx", H)
for field in ["pattern", "real", "integer"]:
    io.mmwrite(f"{good}{field}.mtx", sparse.coo_matrix(H), field=field)

io.mmwrite(f"{folder}/symmetric.mtx", sparse.coo_matrix(H.T @ H % 2))
io.mmwrite(f"{folder}/symmetric-array.mtx", H.T @ H % 2)
np.save(f"{folder}/symmetric.npy", H.T @ H % 2)
io.savemat(f"{folder}/several.mat", {"G": H[:2], "H": H})
np.savez(f"{folder}/several.npz", G=H[:2], H=H)
io.savemat(f"{folder}/base.mat", {"P": np.array([[0, -1, 2], [1, 1, -1]])})
gaps = np.array([[0, np.nan, 2], [1, 1, np.nan]])
io.savemat(f"{folder}/nan.mat", {"P": gaps})
np.savez(f"{folder}/nan.npz", P=np.stack([gaps, gaps * np.nan], axis=2))
np.save(f"{folder}/nan.npy", gaps.astype("f2"))
np.savetxt(f"{folder}/nan.txt", gaps)
np.save(f"{folder}/infinite.npy", np.nan_to_num(gaps, nan=np.inf).astype("f2"))
np.save(f"{folder}/full-base.npy", np.array([[0, 1, 2], [1, 1, 0]]))
cells = np.empty(2, dtype=object)
cells[:] = [H[:2], sparse.csc_matrix(H * 1.0)]
io.savemat(f"{folder}/nested.mat", {"a": {"H": H[:2]}, "b": {"H": H}, "c": cells})

llrs = np.array([[3, -2, 1, -12, 7], [-1, 4, -6, 2, 9]], dtype="f4")
np.save(f"{folder}/llrs.npy", llrs)
np.save(f"{folder}/llrs-flat.npy", llrs.ravel())
np.save(f"{folder}/llrs-columns.npy", llrs.T)
np.savez(f"{folder}/llrs.npz", llrs=llrs, ebn0=[1, 2])
io.savemat(f"{folder}/llrs.mat", {"llrs": llrs, "ebn0": 2})

np.save(f"{bad}object.npy", np.array([H, None], dtype=object))
np.savez(f"{bad}object.npz", H=np.array([H, None], dtype=object))
np.save(f"{bad}values.npy", H * 3)
io.savemat(f"{bad}values.mat", {"H": sparse.csc_matrix(H * 0.5)})
sparse.save_npz(f"{bad}twice.npz", sparse.coo_matrix(([1, 1], ([0, 0], [1, 1])), shape=(2, 3)))
sparse.save_npz(f"{bad}huge.npz", sparse.coo_matrix(([1], ([0], [1])), shape=(2, 2_000_000_000)))
for protocol in [0, 4]:
    with open(f"{bad}pickle{protocol}", "wb") as file:
        pickle.dump(H, file, protocol)
