//! The entry points that take their C function's arguments in its order.

use super::{Address, argument, read_text};
use crate::capi::egads::prelude::*;
use crate::capi::egads::*;

/// Each line is a symbol, its C function, and its arguments. After a semicolon come the strings among them, each with a
/// name for its length.
macro_rules! entry_points {
    ($($symbol:ident = $module:ident::$function:ident($($name:ident)* $(; $($text:ident $length:ident)+)?);)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $symbol($($name: Address),* $($(, $length: c_int)+)?) -> c_int {
            $($(
                let $text = read_text($text, $length);
                let $text: Address = $text.as_ptr().cast_mut().cast();
            )+)?
            $module::$function($(argument($name)),*)
        }
    )*};
}

entry_points! {
    ig_setfullattrs_ = attributes::EG_setFullAttrs(context on);
    ig_attributenum_ = attributes::EG_attributeNum(object count);
    ig_attributenumseq_ = attributes::EG_attributeNumSeq(object root count; root root_length);
    ig_attributedup_ = attributes::EG_attributeDup(from to);
    ig_makeloop_ = construct::EG_makeLoop(count edges surface tolerance ring);
    ig_makeface_ = construct::EG_makeFace(from sense limits face);
    ig_makesolidbody_ = construct::EG_makeSolidBody(context kind data body);
    ig_makenmwirebody_ = construct::EG_makeNmWireBody(count edges tolerance body);
    ig_copyobject_ = copy::EG_copyObject(object how copy);
    ig_contextcopy_ = copy::EG_contextCopy(context object copy);
    ig_flipobject_ = copy::EG_flipObject(object flipped);
    ig_othercurve_ = derived::EG_otherCurve(surface curve tolerance other);
    ig_issame_ = derived::EG_isSame(first second);
    ig_isocline_ = derived::EG_isoCline(surface which value curve);
    ig_converttobspline_ = derived::EG_convertToBSpline(object spline);
    ig_converttobsplinerange_ = derived::EG_convertToBSplineRange(object range spline);
    ig_getrange_ = evaluate::EG_getRange(object range periodic);
    ig_evaluate_ = evaluate::EG_evaluate(object params values);
    ig_invevaluate_ = evaluate::EG_invEvaluate(object xyz params point);
    ig_invevaluateguess_ = evaluate::EG_invEvaluateGuess(object xyz params point);
    ig_arclength_ = evaluate::EG_arcLength(curve t1 t2 length);
    ig_curvature_ = evaluate::EG_curvature(object params values);
    ig_intriexact_ = evaluate::EG_inTriExact(first second third point weights);
    ig_loadmodel_ = files::EG_loadModel(context flags path model; path path_length);
    ig_savemodel_ = files::EG_saveModel(model path; path path_length);
    ig_savetess_ = files::EG_saveTess(tess path; path path_length);
    ig_loadtess_ = files::EG_loadTess(body path tess; path path_length);
    ig_approximate_ = fitting::EG_approximate(context mode tolerance sizes points spline);
    ig_fittriangles_ = fitting::EG_fitTriangles(context npoints points ntris tris neighbours tolerance surface);
    ig_skinning_ = fitting::EG_skinning(count curves degree surface);
    ig_makegeometry_ = geometry::EG_makeGeometry(context oclass mtype base ivec rvec geometry);
    ig_getgeometry_ = geometry::EG_getGeometry(geometry oclass mtype base ivec rvec);
    ig_ruled_ = lofts::EG_ruled(count sections result);
    ig_loft_ = lofts::EG_loft(count sections options result);
    ig_isequivalent_ = matching::EG_isEquivalent(first second);
    ig_matchbodyfaces_ = matching::EG_matchBodyFaces(first second tolerance count pairs);
    ig_matchbodyedges_ = matching::EG_matchBodyEdges(first second tolerance count pairs);
    ig_mapbody_ = matching::EG_mapBody(source target faceKey mapped; faceKey faceKey_length);
    ig_mapbody2_ = matching::EG_mapBody2(source faceKey edgeKey target; faceKey faceKey_length edgeKey edgeKey_length);
    ig_gettolerance_ = measures::EG_getTolerance(object tolerance);
    ig_tolerance_ = measures::EG_tolerance(object tolerance);
    ig_settolerance_ = measures::EG_setTolerance(object tolerance);
    ig_getarea_ = measures::EG_getArea(object limits area);
    ig_getboundingbox_ = measures::EG_getBoundingBox(object bounds);
    ig_getmassproperties_ = measures::EG_getMassProperties(object values);
    ig_intopology_ = measures::EG_inTopology(object xyz);
    ig_inface_ = measures::EG_inFace(face uv);
    ig_open_ = objects::EG_open(context);
    ig_close_ = objects::EG_close(context);
    ig_updatethread_ = objects::EG_updateThread(context);
    ig_setoutlevel_ = objects::EG_setOutLevel(context level);
    ig_getcontext_ = objects::EG_getContext(object context);
    ig_getinfo_ = objects::EG_getInfo(object oclass mtype top prev next);
    ig_deleteobject_ = objects::EG_deleteObject(object);
    ig_maketransform_ = objects::EG_makeTransform(context matrix transform);
    ig_gettransformation_ = objects::EG_getTransformation(transform matrix);
    ig_gettransform_ = objects::EG_getTransformation(transform matrix);
    ig_sewfaces_ = sewing::EG_sewFaces(count objects tolerance nonmanifold model);
    ig_replacefaces_ = sewing::EG_replaceFaces(body npairs pairs result);
    ig_extrude_ = sweeps::EG_extrude(source length direction result);
    ig_rotate_ = sweeps::EG_rotate(source degrees axis result);
    ig_sweep_ = sweeps::EG_sweep(source spine mode result);
    ig_opentessbody_ = tess_edit::EG_openTessBody(tess);
    ig_statustessbody_ = tess_edit::EG_statusTessBody(tess body state npoints);
    ig_settessedge_ = tess_edit::EG_setTessEdge(tess edge count xyz ts);
    ig_settessface_ = tess_edit::EG_setTessFace(tess face count xyz uv ntris tris);
    ig_finishtess_ = tess_edit::EG_finishTess(tess params);
    ig_settessparam_ = tess_make::EG_setTessParam(context which value old);
    ig_maketessbody_ = tess_make::EG_makeTessBody(body params tess);
    ig_inittessbody_ = tess_make::EG_initTessBody(body tess);
    ig_maketessgeom_ = tess_make::EG_makeTessGeom(geometry limits sizes tess);
    ig_gettessgeom_ = tess_read::EG_getTessGeom(tess sizes xyz);
    ig_gettessedge_ = tess_read::EG_getTessEdge(tess edge count xyz ts);
    ig_gettessface_ = tess_read::EG_getTessFace(tess face count xyz uv ptype pindex ntris tris neighbours);
    ig_gettessloops_ = tess_read::EG_getTessLoops(tess face count ends);
    ig_localtoglobal_ = tess_read::EG_localToGlobal(tess index local global);
    ig_getglobal_ = tess_read::EG_getGlobal(tess global ptype pindex xyz);
    ig_tessmassprops_ = tess_read::EG_tessMassProps(tess values);
    ig_getbodytopos_ = topology::EG_getBodyTopos(body from oclass count found);
    ig_indexbodytopo_ = topology::EG_indexBodyTopo(body part);
    ig_objectbodytopo_ = topology::EG_objectBodyTopo(body oclass index part);
    ig_getbody_ = topology::EG_getBody(part body);
    ig_getedgeuv_ = topology::EG_getEdgeUV(face edge sense t uv);
    ig_getedgeuvs_ = topology::EG_getEdgeUVs(face edge sense count ts uvs);
    ig_getedgeuveval_ = topology::EG_getEdgeUVeval(face edge sense t values);
    ig_getpcurve_ = topology::EG_getPCurve(face edge sense mtype ivec rvec);
    ig_getwindingangle_ = topology::EG_getWindingAngle(edge t degrees);
}
