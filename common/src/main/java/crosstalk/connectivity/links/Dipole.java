package crosstalk.connectivity.links;

import crosstalk.linalg.Matrix;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A fitted end of a link: its approximate place, and its field as a column of about unit norm. */
record Dipole(Vector3D place, Matrix field) {}
